// What exercises/_student/_bank.py writes for the answer boxes, and what their scripts hand to each other. For type checks only.
/** A number, a table of numbers, a word or a boolean. */
type Value = any;
type Values = Map<string, Value>;
type Status = "right" | "follows" | "wrong" | "unanswered";
/** A code, a and b of a × right + b, and whether it holds only for values up to 1. */
type Lookalike = [string, number, number, boolean];

interface Unit { factor: number; powers: number[] }
interface Notation { units: Record<string, Unit>; constants: Record<string, number> }
interface Remark { code: string; text: string; isMistake: boolean; name?: string; step?: string; among?: string; where?: string }
interface Mistake { remark: Remark; values: Values }
interface Verdict { status: Status; points: number; message: string }
interface Bank { answers: Asked[]; variants: Variant[]; remarks: Remark[]; several: string }
interface Progress { stamp: string; variant: number; entries: string[][]; isChecked: boolean; tries: number; isSolved: boolean }

interface Asked {
  name: string;
  named: string;
  unit: Unit & { name: string; text: string };
  points: number;
  tolerance: number;
  absolute: number;
  whole: boolean;
  options: (string | boolean)[];
  remarks: Record<string, Remark>;
  forms: Lookalike[];
  multiples: Lookalike[];
}

interface Variant {
  givens: Record<string, string | string[]>;
  expected: Record<string, Value>;
  links: [string, any][];
  doubt: number;
  mistakes: [number, Record<string, Value>][];
}

interface Work {
  answers: Asked[];
  expected: Record<string, Value>;
  values: Values;
  right: Set<string>;
  sound: Set<string>;
  unsound: Set<string>;
  ledTo: Values;
}
