import { randomUUID } from 'node:crypto';
import type { Child } from 'hono/jsx';
import { beginsOption, givenTwice, suggestion, unknownWord } from '../../engine/parsing/arguments.js';
import type { OptionSpec } from '../../engine/request.js';
import { english } from '../../words/language.js';
import { NAME_LENGTH } from '../../words/users-text.js';
import { t, type Words } from '../../words/words.js';
import { type Html, shown, useReader } from './words.js';

export type Values = Readonly<Record<string, string | undefined>>;

/** The options that are filled in. Other names are passed over, since sites add their own to links, but not typos. */
export function optionsIn(fields: URLSearchParams, specs: readonly OptionSpec[]): Record<string, string> {
  const options = new Map<string, string>();
  for (const [given, value] of [...fields].filter(([, typed]) => typed.trim() !== '')) {
    const name = given.toLowerCase();
    if (options.has(name)) throw givenTwice(name);
    const isOption = /^[a-z]+$/.test(name) && beginsOption(specs, name);
    const meant =
      !isOption &&
      name.length > 3 &&
      suggestion(
        name,
        specs.map((spec) => spec.name),
      );
    if (meant && meant !== name) throw unknownWord('option', name, [meant]);
    if (isOption) options.set(name, value);
  }
  return Object.fromEntries(options);
}

export const FORM_KEY = 'once';

/** A second tap sends the same key, by which it makes no second guest. A form that makes something else has it `always`. */
export function FormKey({ always }: { always?: boolean }): Html | null {
  return !useReader().guest || always ? <input type="hidden" name={FORM_KEY} value={randomUUID()} /> : null;
}

export function NicknameField({ value, isRequired }: { value?: string; isRequired?: boolean }): Html {
  return (
    <div class="field">
      <label for="nickname">{shown(isRequired ? t('web.nickname') : t('web.nickname.optional'))}</label>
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

const named = (id: string, typed: string): Child => shown(english.has(id) ? { id } : typed);

/** An option's first choice is its default, which is sent as nothing. */
export function Field({
  spec: { name, description, choices, type },
  value,
}: {
  spec: OptionSpec;
  value?: string;
}): Html {
  // Or after Back, a browser would put in what was chosen last, beside another board's answer.
  const common = { id: name, name, autocomplete: 'off' };
  return (
    <div class="field">
      <label for={name}>{named(`web.field.${name}`, name)}</label>
      {choices ? (
        <select {...common}>
          {choices.map((choice, at) => (
            <option value={at === 0 ? '' : choice} selected={choice === value}>
              {named(`web.choice.${choice}`, choice)}
            </option>
          ))}
        </select>
      ) : (
        <>
          <input
            {...common}
            value={value}
            inputmode={type === 'integer' ? 'numeric' : undefined}
            aria-describedby={`${name}-hint`}
          />
          <small id={`${name}-hint`}>{shown(description)}</small>
        </>
      )}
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
        <summary>{shown(t('web.more-rules'))}</summary>
        <div class="fields">{others.map(field)}</div>
      </details>
    </>
  );
}

export function HiddenFields({ values }: { values: object }): Html {
  return (
    <>
      {Object.entries(values).map(([name, value]) => (
        <input type="hidden" name={name} value={`${value}`} />
      ))}
    </>
  );
}

/** Each button inside it is sent to the engine, as a click is in chat. */
export function PressForm({ from, children }: { from: string; children: Child }): Html {
  return (
    <form method="post" action="/press">
      <input type="hidden" name="from" value={from} />
      <FormKey />
      {children}
    </form>
  );
}

export function Fault({ children }: { children: Child }): Html {
  return (
    <p class="notice" role="alert" tabindex={-1} autofocus>
      {children}
    </p>
  );
}

export function Submit({ label, isPrimary }: { label: Words; isPrimary?: boolean }): Html {
  return (
    <button type="submit" class={isPrimary ? 'button primary' : 'button'}>
      {shown(label)}
    </button>
  );
}
