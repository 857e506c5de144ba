import { randomUUID } from 'node:crypto';
import { useContext } from 'hono/jsx';
import { Refusal } from '../../../common/refusal.js';
import { beginsOption, suggestion } from '../../../engine/parsing/arguments.js';
import type { OptionSpec } from '../../../engine/request.js';
import { capitalized, NAME_LENGTH, quoted } from '../../../ui/format.js';
import type { Html } from './layout.js';
import { Stranger } from './layout.js';

export type Values = Readonly<Record<string, string | undefined>>;

const LABELS: Values = { k: 'Balls (k)', n: 'Boxes (n)' };

/** The options that are filled in. Other names are passed over, since sites add their own to links, but not typos. */
export function optionsIn(fields: URLSearchParams, specs: readonly OptionSpec[]): Record<string, string> {
  const options = new Map<string, string>();
  for (const [given, value] of [...fields].filter(([, typed]) => typed.trim() !== '')) {
    const name = given.toLowerCase();
    if (options.has(name)) throw new Refusal(`${name} is given twice.`);
    const isOption = /^[a-z]+$/.test(name) && beginsOption(specs, name);
    const meant =
      !isOption &&
      name.length > 3 &&
      suggestion(
        name,
        specs.map((spec) => spec.name),
      );
    if (meant && meant !== name) throw new Refusal(`Unknown name ${quoted(name)}. Did you mean ${meant}?`);
    if (isOption) options.set(name, value);
  }
  return Object.fromEntries(options);
}

export const FORM_KEY = 'once';

/** A second tap sends the same key, by which it makes no second guest. A form that makes something else has it `always`. */
export function FormKey({ always }: { always?: boolean }): Html | null {
  return useContext(Stranger) || always ? <input type="hidden" name={FORM_KEY} value={randomUUID()} /> : null;
}

export function NicknameField({ value, isRequired }: { value?: string; isRequired?: boolean }): Html {
  return (
    <div class="field">
      <label for="nickname">{isRequired ? 'Nickname' : 'Nickname, if you like'}</label>
      <input
        id="nickname"
        name="nickname"
        value={value}
        required={isRequired}
        maxlength={NAME_LENGTH}
        autocomplete="nickname"
      />
    </div>
  );
}

/** An option's first choice is its default, which is sent as nothing. */
export function Field({
  spec: { name, description, choices, type },
  value,
}: {
  spec: OptionSpec;
  value?: string;
}): Html {
  const common = { id: name, name, 'aria-describedby': `${name}-hint` };
  return (
    <div class="field">
      <label for={name}>{LABELS[name] ?? capitalized(name)}</label>
      {choices ? (
        <select {...common}>
          {choices.map((choice, at) => (
            <option value={at === 0 ? '' : choice} selected={choice === value}>
              {choice}
            </option>
          ))}
        </select>
      ) : (
        <input {...common} value={value} inputmode={type === 'integer' ? 'numeric' : undefined} autocomplete="off" />
      )}
      <small id={`${name}-hint`}>{description}</small>
    </div>
  );
}

/** Costs and balls, with the other options folded away until one is set. */
export function BoardFields({ specs, values }: { specs: readonly OptionSpec[]; values: Values }): Html {
  const field = (spec: OptionSpec): Html => <Field spec={spec} value={values[spec.name]} />;
  const main = ['costs', 'k'].flatMap((name) => specs.filter((spec) => spec.name === name));
  const others = specs.filter((spec) => !main.includes(spec) && spec.name !== 'game');
  return (
    <>
      <div class="fields main">{main.map(field)}</div>
      <details open={others.some(({ name }) => values[name])}>
        <summary>More rules and twists</summary>
        <div class="fields">{others.map(field)}</div>
      </details>
    </>
  );
}
