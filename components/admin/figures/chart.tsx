import {
  useId,
  useLayoutEffect,
  useRef,
  useState,
  type KeyboardEvent,
  type PointerEvent,
  type ReactNode,
} from 'react';
import { labelledRanks, periodName, ticksUpTo } from './chart-scale';

export interface ChartProps {
  label: string;
  /** Bars for what adds up, such as views, and a line for a level, such as readers. */
  shape: 'bars' | 'line';
  periods: string[];
  series: number[];
  format: (value: number) => string;
  /** Shorter, for the axis. */
  formatTick: (value: number) => string;
  /** Shown over a chart in which everything is zero. */
  whenEmpty: string;
}

const HEIGHT = 220;
const [TOP, BOTTOM] = [10, HEIGHT - 26];
const LABEL_WIDTH = 64;

/** Rendered at its real width, so that its text is the same size on a phone. The pointer or the arrow keys read one period. */
export function Chart({
  label,
  shape,
  periods,
  series,
  format,
  formatTick,
  whenEmpty,
}: ChartProps): ReactNode {
  const frame = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(0);
  const [chosen, choose] = useState<number | null>(null);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([entry]) => setWidth(entry?.contentRect.width ?? 0));
    if (frame.current) observer.observe(frame.current);
    return () => observer.disconnect();
  }, []);

  const last = series.length - 1;
  const ticks = ticksUpTo(Math.max(...series));
  const left = 10 + 7 * Math.max(...ticks.map((tick) => formatTick(tick).length));
  const slot = Math.max(0, width - left) / series.length;
  const x = (rank: number): number => left + slot * (rank + 0.5);
  const y = (value: number): number => BOTTOM - ((BOTTOM - TOP) * value) / (ticks.at(-1) ?? 1);
  const within = (rank: number): number => Math.max(0, Math.min(last, rank));
  const current = within(chosen ?? last);
  const [name, value] = [periodName(periods[current] ?? '', 'long'), format(series[current] ?? 0)];
  const isEmpty = series.every((number) => number === 0);

  const point = ({ clientX, currentTarget }: PointerEvent): void =>
    choose(within(Math.floor((clientX - currentTarget.getBoundingClientRect().left - left) / slot)));
  const step = (event: KeyboardEvent): void => {
    const [back, on] = [current - 1, current + 1];
    const to = { ArrowLeft: back, ArrowDown: back, ArrowRight: on, ArrowUp: on, Home: 0, End: last }[
      event.key
    ];
    if (to === undefined) return;
    event.preventDefault();
    choose(within(to));
  };
  const Marks = shape === 'bars' ? Bars : Line;
  return (
    <div
      ref={frame}
      role="slider"
      tabIndex={0}
      aria-label={`Chart of ${label.toLowerCase()}`}
      aria-valuemin={0}
      aria-valuemax={last}
      aria-valuenow={current}
      aria-valuetext={`${name}: ${value}`}
      className="relative touch-pan-y rounded-md select-none"
      style={{ height: HEIGHT }}
      onPointerMove={point}
      onPointerDown={point}
      onPointerLeave={({ pointerType }) => pointerType === 'mouse' && choose(null)}
      onKeyDown={step}
      onFocus={() => choose(current)}
      onBlur={() => choose(null)}
    >
      <svg aria-hidden className="absolute inset-0 size-full overflow-visible text-[11px] tabular-nums">
        {(isEmpty ? [0] : ticks).map((tick) => (
          <g key={tick} transform={`translate(0 ${Math.round(y(tick)) + 0.5})`}>
            <line x1={left} x2={width} className="stroke-rule" strokeDasharray={tick ? '2 4' : undefined} />
            <text x={left - 8} dy="0.35em" textAnchor="end" className="fill-muted">
              {formatTick(tick)}
            </text>
          </g>
        ))}
        {labelledRanks(series.length, Math.floor((width - left) / LABEL_WIDTH)).map((rank) => (
          <text
            key={rank}
            x={Math.min(x(rank), width - 14)}
            y={HEIGHT - 6}
            textAnchor="middle"
            className="fill-muted"
          >
            {periodName(periods[rank] ?? '', 'short')}
          </text>
        ))}
        {width > 0 && !isEmpty && (
          <Marks
            points={series.map((number, rank) => [x(rank), y(number)])}
            slot={slot}
            chosen={chosen === null ? null : current}
          />
        )}
      </svg>
      {isEmpty && (
        <p className="absolute inset-x-0 top-0 bottom-6 m-auto size-fit max-w-72 px-4 text-center text-muted">
          {whenEmpty}
        </p>
      )}
      {chosen !== null && !isEmpty && (
        <p
          className="pointer-events-none absolute top-0 rounded-lg border border-rule bg-sheet px-3 py-1.5 whitespace-nowrap shadow-md"
          style={x(current) > width / 2 ? { right: width - x(current) + 14 } : { left: x(current) + 14 }}
        >
          <span className="block text-xs text-muted">{name}</span>
          <span className="font-semibold text-ink tabular-nums">{value}</span>
        </p>
      )}
    </div>
  );
}

interface MarkProps {
  points: [x: number, y: number][];
  slot: number;
  chosen: number | null;
}

function Bars({ points, slot, chosen }: MarkProps): ReactNode {
  const width = Math.min(slot * 0.7, 44);
  return points.map(([x, y], rank) => {
    // One view among thousands still shows.
    const height = y < BOTTOM ? Math.max(BOTTOM - y, 1.5) : 0;
    const radius = Math.min(3, width / 2, height);
    const top = `q0 ${-radius} ${radius} ${-radius}h${width - 2 * radius}q${radius} 0 ${radius} ${radius}`;
    return (
      <path
        key={rank}
        d={`M${x - width / 2} ${BOTTOM}v${radius - height}${top}V${BOTTOM}z`}
        className={`fill-accent transition-opacity ${chosen === null ? 'opacity-85' : chosen === rank ? '' : 'opacity-45'}`}
      />
    );
  });
}

function Line({ points, chosen }: MarkProps): ReactNode {
  const shade = useId();
  const path = `M${points.join('L')}`;
  const [x, y] = points.at(chosen ?? -1) ?? [];
  return (
    <g className="text-accent">
      <linearGradient id={shade} x2="0" y2="1">
        <stop stopColor="currentColor" stopOpacity={0.2} />
        <stop offset={1} stopColor="currentColor" stopOpacity={0.02} />
      </linearGradient>
      <path d={`${path}V${BOTTOM}H${points[0]?.[0]}z`} fill={`url(#${shade})`} />
      <path
        d={path}
        fill="none"
        stroke="currentColor"
        strokeWidth={2}
        strokeLinejoin="round"
        strokeLinecap="round"
      />
      {chosen !== null && <line x1={x} x2={x} y1={TOP} y2={BOTTOM} className="stroke-edge" />}
      <circle cx={x} cy={y} r={4.5} strokeWidth={2} className="fill-accent stroke-sheet" />
    </g>
  );
}
