import { type MessageFormatElement, TYPE } from '@formatjs/icu-messageformat-parser';

/** The values that a message needs, with their types. */
export function valuesIn(elements: readonly MessageFormatElement[]): [name: string, type: string][] {
  return elements.flatMap((element): [string, string][] => {
    if (element.type === TYPE.literal || element.type === TYPE.pound) return [];
    if (element.type === TYPE.tag)
      return [
        ...(element.value === 'a' ? [['link', 'string'] as [string, string]] : []),
        ...valuesIn(element.children),
      ];
    if (!('options' in element)) return [[element.value, element.type === TYPE.number ? 'number' : 'Words']];
    const inOptions = Object.values(element.options).flatMap(({ value }) => valuesIn(value));
    return [...inOptions, [element.value, element.type === TYPE.plural ? 'number' : 'string | boolean | undefined']];
  });
}
