"""Model kinds and their settings, as the arguments of `@model` spell them. Weft checks the values."""

from __future__ import annotations

from enum import Enum
from typing import Any

CLASS_NAMES = {
    "FULL": "FullKind",
    "VIEW": "ViewKind",
    "SEED": "SeedKind",
    "EMBEDDED": "EmbeddedKind",
    "EXTERNAL": "ExternalKind",
    "MANAGED": "ManagedKind",
    "INCREMENTAL_BY_TIME_RANGE": "IncrementalByTimeRangeKind",
    "INCREMENTAL_BY_UNIQUE_KEY": "IncrementalByUniqueKeyKind",
    "INCREMENTAL_BY_PARTITION": "IncrementalByPartitionKind",
    "INCREMENTAL_UNMANAGED": "IncrementalUnmanagedKind",
    "SCD_TYPE_2_BY_TIME": "SCDType2ByTimeKind",
    "SCD_TYPE_2_BY_COLUMN": "SCDType2ByColumnKind",
}


class Choice(str, Enum):
    """It prints as its value in every version of Python."""

    def __str__(self) -> str:
        return str(self.value)


class Settings:
    """Named values, which become a property's mapping."""

    def __init__(self, **values: Any) -> None:
        vars(self).update(values)


class TimeColumn(Settings):
    def __init__(self, column: object, format: str | None = None) -> None:
        super().__init__(column=column, format=format)


class ModelKind(Settings):
    kind_name: str | None = None

    def __init__(self, **values: Any) -> None:
        super().__init__(**{"name": self.kind_name, **values})


class CustomKind(ModelKind):
    kind_name = "CUSTOM"


def choices(name: str, values: list[str]) -> object:
    make: Any = Choice
    return make(name, {value.upper(): value for value in values})


POLICIES = ["ERROR", "WARN", "ALLOW", "IGNORE"]

EXPORTS: dict[str, object] = {
    **{name: type(name, (ModelKind,), {"kind_name": kind}) for kind, name in CLASS_NAMES.items()},
    "ModelKind": ModelKind,
    "CustomKind": CustomKind,
    "TimeColumn": TimeColumn,
    "ModelKindName": choices("ModelKindName", [*CLASS_NAMES, "CUSTOM", "SCD_TYPE_2"]),
    "OnDestructiveChange": choices("OnDestructiveChange", POLICIES),
    "OnAdditiveChange": choices("OnAdditiveChange", POLICIES),
}

INTERVAL_UNIT = choices("IntervalUnit", ["year", "month", "day", "hour", "half_hour", "quarter_hour", "five_minute"])
RUNTIME_STAGE = choices(
    "RuntimeStage",
    ["loading", "creating", "evaluating", "promoting", "demoting", "auditing", "testing", "before_all", "after_all"],
)
