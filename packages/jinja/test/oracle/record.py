"""Records what Python's jinja2 makes of generated templates: record.py [SEED [COUNT_PER_FAMILY [FILE]]]."""

import copy
import json
import random
import sys
import warnings
from pathlib import Path

import jinja2
from grammar import FAMILIES, expand

HERE = Path(__file__).parent
SETTING = json.loads((HERE / "setting.json").read_text(encoding="utf-8"))


def answer(template: str, flags: list[str]) -> str | None:
    environment = jinja2.Environment(
        extensions=["jinja2.ext.do", "jinja2.ext.loopcontrols"],
        loader=jinja2.DictLoader(SETTING["templates"]),
        trim_blocks="trim" in flags,
        lstrip_blocks="lstrip" in flags,
        keep_trailing_newline="keep" in flags,
        undefined=jinja2.StrictUndefined if "strict" in flags else jinja2.Undefined,
    )
    try:
        return environment.from_string(template).render(copy.deepcopy(SETTING["variables"]))
    except Exception:
        return None


def record(seed: int, count: int, path: Path) -> None:
    chance = random.Random(seed)
    with path.open("w", encoding="utf-8") as file:
        for family, start in FAMILIES.items():
            seen: set[str] = set()
            while len(seen) < count:
                template = expand(start, chance.randint(1, 3), chance)
                if template in seen:
                    continue
                seen.add(template)
                flags = [flag for flag in ("trim", "lstrip", "keep") if "{%" in template and chance.random() < 0.3]
                flags += ["strict"] if chance.random() < 0.1 else []
                file.write(json.dumps([family, flags, template, answer(template, flags)]) + "\n")


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    given = sys.argv[1:]
    seed, count, path = given + ["1", "300", str(HERE / "answers.jsonl")][len(given) :]
    record(int(seed), int(count), Path(path))
