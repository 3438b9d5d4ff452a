import { WeftError } from "@sqlweft/core";
import { BUILT_IN_MACROS } from "../../library/index.ts";
import type { SourceFile } from "../../manifest/types.ts";
import type { Macro, Project } from "../types.ts";
import { type Block, findBlocks } from "./blocks.ts";

export const BUILT_IN = "dbt";

export const macroId = ({ packageName, name }: Pick<Macro, "packageName" | "name">): string => `${packageName}.${name}`;

function macroName({ tag, name, header }: Block): string {
  if (tag === "macro") return name;
  if (tag !== "materialization") return `test_${name}`;
  return `materialization_${name}_${/\badapter\s*=\s*['"](\w+)/.exec(header)?.[1] ?? "default"}`;
}

export function readMacros(files: readonly SourceFile[]): Macro[] {
  const macros = new Map<string, Macro>();
  for (const file of files) {
    for (const block of findBlocks(file, ["macro", "test", "data_test", "materialization"])) {
      const { text, location } = block.whole;
      const macro = { packageName: file.packageName, name: macroName(block), text, location };
      const twin = macros.get(macroId(macro))?.location;
      if (twin) {
        throw new WeftError(`${macro.packageName} has two macros named ${macro.name}.`, {
          location,
          hint: `The other is at ${twin.file}:${twin.line}. Rename or remove one.`,
        });
      }
      macros.set(macroId(macro), macro);
    }
  }
  return [...macros.values()];
}

/** By package and then by name: every name in a template is looked up, and joining the two each time is slow. */
type Index = ReadonlyMap<string, ReadonlyMap<string, Macro>>;

function indexOf(macros: readonly Macro[]): Index {
  const index = new Map<string, Map<string, Macro>>();
  for (const macro of macros) {
    index.set(macro.packageName, (index.get(macro.packageName) ?? new Map()).set(macro.name, macro));
  }
  return index;
}

let builtIns: ReadonlyMap<string, Macro> | undefined;

function builtInMacros(): ReadonlyMap<string, Macro> {
  builtIns ??= new Map(readMacros(BUILT_IN_MACROS).map((macro) => [macro.name, macro]));
  return builtIns;
}

/** Which macro a name means, by dbt's rules. */
export class MacroTable {
  readonly #project: Project;
  readonly #macros: readonly Macro[];
  readonly #index: Index;

  constructor(project: Project, macros: readonly Macro[]) {
    this.#project = project;
    this.#macros = macros;
    this.#index = indexOf(macros);
  }

  withId(id: string): Macro | undefined {
    const dot = id.indexOf(".");
    return this.get(id.slice(0, dot), id.slice(dot + 1));
  }

  get(packageName: string, name: string): Macro | undefined {
    return (
      this.#index.get(packageName)?.get(name) ?? (packageName === BUILT_IN ? builtInMacros().get(name) : undefined)
    );
  }

  all(): Macro[] {
    return [...this.#macros, ...builtInMacros().values()];
  }

  isPackage(name: string): boolean {
    return name === BUILT_IN || name === this.#project.projectName || this.#project.packageNames.includes(name);
  }

  /** A bare name means the same all through one node, whichever package's macro uses it. */
  defined(name: string, nodePackage: string): Macro | undefined {
    return this.get(nodePackage, name) ?? this.get(this.#project.projectName, name);
  }

  find(name: string, nodePackage: string): Macro | undefined {
    return this.defined(name, nodePackage) ?? this.get(BUILT_IN, name);
  }

  /** The names that `adapter.dispatch(name)` tries, in order. */
  variants(name: string): string[] {
    return [`${this.#project.target.type}__${name}`, `default__${name}`];
  }

  searchOrder(namespace: string): readonly string[] {
    const { dispatch, projectName } = this.#project;
    return (Object.hasOwn(dispatch, namespace) && dispatch[namespace]) || [...new Set([projectName, namespace])];
  }

  dispatch(name: string, namespace: string | undefined, nodePackage: string): Macro | undefined {
    const variants = this.variants(name);
    // As in dbt, a namespace that is neither a package nor configured counts as none.
    const candidates =
      namespace === undefined || !(this.isPackage(namespace) || Object.hasOwn(this.#project.dispatch, namespace))
        ? variants.map((variant) => this.find(variant, nodePackage))
        : this.searchOrder(namespace).flatMap((owner) => variants.map((variant) => this.get(owner, variant)));
    return candidates.find((macro) => macro !== undefined);
  }
}
