import { decimalText } from '../scene/decimal.ts';
import type { ExactPoint } from '../scene/exact-constant.ts';
import { type Block, beside, broken, fitted, largest, space, stacked } from './block.ts';
import type { Lettering } from './lettering.ts';

/** What a deep figure's axes are measured from. */
export const originName = (type: Lettering): Block => type.subscript(type.letter('z'), type.word('c'));

/** A numeral in pieces of five decimals, between which a line may break. */
function pieces(type: Lettering, numeral: string, unit: string): Block[] {
  const [, whole, decimals, power] = /^([^.e]*\.?)(\d*)(?:e\+?(.*))?$/.exec(numeral) ?? [];
  const [first = '', ...rest] = decimals.match(/\d{1,5}/g) ?? [];
  const groups = [whole + first, ...rest].map((group) => type.number(group));
  const ending = [
    ...(power ? [type.operator('×'), type.mixed(`1e${power}`), type.thin] : []),
    ...(unit ? [type.letter(unit)] : []),
  ];
  return groups.map((group, j) => (j < rest.length ? beside(group, type.thin, type.thin) : beside(group, ...ending)));
}

/** z_c = …, with every digit, on as many lines as it takes. */
export function originBlock(type: Lettering, { re, im }: ExactPoint, width: number): Block {
  const name = beside(originName(type), type.operator('='));
  const parts = [re, im].flatMap((value, j) => {
    if (value.digits === 0n) return [];
    const sign = value.digits < 0n ? '−' : j === 1 && re.digits !== 0n ? '+' : '';
    const digits = pieces(type, decimalText(value).replace(/^-/, ''), j === 1 ? 'i' : '');
    return [{ sign: sign ? type.operator(sign) : space(0), digits }];
  });
  const whole = beside(name, ...parts.flatMap(({ sign, digits }) => [sign, ...digits]));
  if (whole.width <= width) return whole;

  const indent =
    name.width +
    largest(
      parts.map(({ sign }) => sign),
      (sign) => sign.width,
    );
  const lines = parts.flatMap(({ sign, digits }, j) =>
    broken(digits, width - indent).map((line, row) => {
      const lead = row > 0 ? space(0) : j > 0 ? sign : beside(name, sign);
      return beside(space(indent - lead.width), lead, line);
    }),
  );
  const widest = largest(lines, (line) => line.width);
  return fitted(
    stacked(
      lines.map((line) => ({ ...line, width: widest })),
      0.2 * type.size,
    ),
    width,
  );
}
