import { getHeapStatistics } from "node:v8";

/** One run over all inputs, and how many operations that is. */
export type Pass = { run: () => unknown; operations: number };

let loops = 0;

/**
 * A pass of `work` over `inputs`. Results are stored, so none can be optimised away. The loop is
 * compiled anew each time: a shared one would see many callees, and slow the later ones down.
 */
export function over<Input>(inputs: Input[], work: (input: Input) => unknown): Pass {
  const body = `for (let i = 0; i < inputs.length; i++) kept[i & 63] = work(inputs[i]);`;
  const loop = new Function("inputs", "work", "kept", `${body} // ${loops++}`);
  const kept: unknown[] = Array(64).fill(null);
  return { run: () => loop(inputs, work, kept), operations: inputs.length };
}

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** Long enough to hold several garbage collections, which a median of short turns would leave out. */
const TURN_MS = 25;

function takeTurn(pass: Pass): number {
  const start = performance.now();
  let operations = 0;
  do {
    pass.run();
    operations += pass.operations;
  } while (performance.now() - start < TURN_MS);
  return ((performance.now() - start) * 1e6) / operations;
}

/**
 * Prints and returns each contender's nanoseconds an operation. Contenders take turns, and each is
 * compared with the first in the same round, so that a busy spell of the machine cancels out.
 */
export function race(
  title: string,
  contenders: Record<string, Pass | undefined>,
  rounds = 31,
): Record<string, number> {
  const passes = Object.entries(contenders).filter((entry): entry is [string, Pass] => !!entry[1]);
  const samples: number[][] = passes.map(() => []);
  for (let round = -3; round < rounds; round++) {
    passes.forEach(([, pass], i) => {
      const time = takeTurn(pass);
      if (round >= 0) samples[i].push(time);
    });
  }
  const ratios = samples.map((own) => median(own.map((time, round) => time / samples[0][round])));
  const times = ratios.map((ratio) => ratio * median(samples[0]));
  console.log(`\n${title}`);
  passes.forEach(([name], i) => {
    const ratio = ratios[i].toFixed(2);
    console.log(`  ${name.padEnd(44)}${times[i].toFixed(1).padStart(12)} ns${ratio.padStart(10)}x`);
  });
  return Object.fromEntries(passes.map(([name], i) => [name, times[i]]));
}

export function fastest(times: Record<string, number>, ...except: string[]): number {
  const peers = Object.keys(times).filter((name) => !except.includes(name));
  return Math.min(...peers.map((name) => times[name]));
}

/** Bytes of heap that an operation allocates, once the code is optimised. */
export function allocation(pass: Pass): number {
  const samples = Array.from({ length: 41 }, () => {
    globalThis.gc?.();
    const before = getHeapStatistics().used_heap_size;
    pass.run();
    return (getHeapStatistics().used_heap_size - before) / pass.operations;
  });
  return Math.round(median(samples.slice(20)));
}

/** Prints a figure that has no target. */
export function figure(name: string, value: number): void {
  console.log(`  > ${name}: ${Number(value.toFixed(2))}`);
}

/** Prints a figure beside its target. A figure that could not be measured is NaN. */
export function target(name: string, value: number, sense: ">=" | "<=", goal: number): void {
  const met = sense === ">=" ? value >= goal : value <= goal;
  const verdict = Number.isNaN(value) ? "not measured" : met ? "met" : "MISSED";
  console.log(`  > ${name}: ${Number(value.toFixed(2))} (target ${sense} ${goal}, ${verdict})`);
}
