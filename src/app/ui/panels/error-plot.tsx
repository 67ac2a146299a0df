import type { VNode } from 'preact';
import type { OrbitTable } from '../../../exact/orbit-table.ts';
import { pointText } from '../../../picture/orbit-path.ts';
import { seriesColor } from '../../../picture/palettes.ts';
import { ticksOf } from '../../../picture/ticks.ts';
import { trueMinus } from '../../../report/numbers.ts';

const [LEFT, WIDTH, TOP, HEIGHT] = [50, 400, 8, 130];

/** Of a decimal string that may be far beyond a double's range. */
function log10Of(text: string): number {
  const [mantissa, exponent = '0'] = text.split('e');
  return Math.log10(Number(mantissa)) + Number(exponent);
}

/** log₁₀|ε_n| against n, for every pane. */
export function ErrorPlot({ tables }: { tables: readonly OrbitTable[] }): VNode | null {
  const curves = tables.map(({ rows }) =>
    rows.flatMap(({ n, error }) => (error && error !== '0' ? [{ n, log: log10Of(error) }] : [])),
  );
  const all = curves.flat();
  if (all.length === 0) return null;
  const last = Math.max(1, ...all.map(({ n }) => n));
  const [least, most] = [Math.min(-1, ...all.map(({ log }) => log)), Math.max(1, ...all.map(({ log }) => log))];
  const x = (n: number): number => LEFT + (WIDTH * n) / last;
  const y = (log: number): number => TOP + (HEIGHT * (most - log)) / (most - least);
  return (
    <svg
      class="chart"
      viewBox={`0 0 ${LEFT + WIDTH + 10} ${TOP + HEIGHT + 34}`}
      role="img"
      aria-label="The logarithm of the error against n"
    >
      {ticksOf(least, most, 4).map(({ value, label }) => (
        <g key={label} transform={`translate(${LEFT} ${y(value)})`}>
          <path class="rule" d={`M0 0h${WIDTH}`} />
          <text class="end" x={-7} y={4}>
            {trueMinus(label)}
          </text>
        </g>
      ))}
      {ticksOf(0, last, Math.min(last, 8)).map(({ value, label }) => (
        <text key={label} x={x(value)} y={TOP + HEIGHT + 16}>
          {label}
        </text>
      ))}
      <text class="mixed" x={LEFT + WIDTH / 2} y={TOP + HEIGHT + 31} font-style="italic">
        n
      </text>
      <text class="mixed" transform={`translate(12 ${TOP + HEIGHT / 2}) rotate(-90)`}>
        log
        <tspan class="lowered" dy={3}>
          10
        </tspan>
        <tspan dy={-3}> |ε</tspan>
        <tspan class="lowered" dy={3}>
          n
        </tspan>
        <tspan dy={-3}>|</tspan>
      </text>
      {curves.map((curve, pane) => (
        <g key={pane} class="curve" style={{ color: seriesColor(pane) }}>
          {curve.length > 0 && (
            <path d={`M${curve.map(({ n, log }) => pointText({ x: x(n), y: y(log) })).join('L')}`} />
          )}
          {last < 60 && curve.map(({ n, log }) => <circle key={n} cx={x(n)} cy={y(log)} r={2.4} />)}
        </g>
      ))}
    </svg>
  );
}
