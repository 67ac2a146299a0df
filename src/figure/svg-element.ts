export const short = (value: number): number => +value.toFixed(5);

export function element(
  name: string,
  attributes: Record<string, string | number | false | undefined>,
  content?: string,
): string {
  const list = Object.entries(attributes).flatMap(([key, value]) =>
    value === undefined || value === false ? [] : [` ${key}="${typeof value === 'number' ? short(value) : value}"`],
  );
  return `<${name}${list.join('')}${content === undefined ? '/>' : `>${content}</${name}>`}`;
}
