import type { CustomFieldType } from './custom-field-type';
import type { ValueMap } from '@/lib/text/values';
import type { Condition } from './conditions';

export interface Field {
  handle: string;
  type: string;
  display: string;
  instructions: string | null;
  /** In percent of a row. */
  width: number;
  /** In Laravel's spelling, such as `max:80`. */
  rules: string[];
  condition: Condition | null;
  /** Every key as the blueprint has it, `default` included. */
  config: ValueMap;
  /** Set where the site defines its type. `type` is then the one that it extends. */
  custom?: CustomFieldType;
  /** The fields of a grid's rows or of a group. */
  fields: Field[];
  /** The sets of a Replicator or of Bard, by handle. */
  sets: Map<string, FieldSet>;
}

export interface FieldSet {
  display: string;
  fields: Field[];
}

export interface BlueprintSection {
  display: string | null;
  instructions: string | null;
  fields: Field[];
}

export interface BlueprintTab {
  handle: string;
  display: string;
  sections: BlueprintSection[];
}

export interface Blueprint {
  handle: string;
  /** Null where it was inferred. */
  file: string | null;
  title: string;
  isHidden: boolean;
  order: number;
  tabs: BlueprintTab[];
  /** The fields of all tabs, in order. */
  fields: Field[];
  /** True where it was inferred, or imports something missing, so that a file may hold fields it does not list. */
  isOpenEnded: boolean;
}
