// Throughout this folder, numbers in parentheses are equations of L. E. Vogler, "The Attenuation of
// Electromagnetic Waves by Multiple Knife-Edge Diffraction" (NTIA, October 1981).

export interface Complex {
  re: number;
  im: number;
}

/** Below this, the backward recurrence must start too high and the forward one loses little. */
const LEAST_BACKWARD = 0.05;
/** c of (51) for 16 figures. */
const START_MARGIN = 13.3;

/**
 * The repeated integrals I(n, β) of (41) for n = 0 to `order`, where β = `part` × (1 + i) as every β
 * of (23) is. Each is multiplied by exp(β²) 2ⁿ Γ(1 + n/2), which makes it 1 at β = 0 and keeps it in
 * the range of a double.
 */
export function scaledRepeatedErfc(part: number, order: number): Complex[] {
  // The scale of each order over that of the one before.
  const growth = [2 / Math.sqrt(Math.PI)];
  for (let n = 1; n <= order; n++) growth.push((2 * n) / growth[n - 1]);
  return part >= LEAST_BACKWARD ? recurBackward(part, growth) : recurForward(part, growth);
}

/** (48), (49), on the ratios of neighbouring orders so that nothing overflows. */
function recurBackward(part: number, growth: number[]): Complex[] {
  const ratios = new Array<Complex>(growth.length);
  let re = 0;
  let im = 0;
  const start = Math.ceil((Math.sqrt(growth.length) + START_MARGIN / part) ** 2) + 10;
  for (let n = start; n >= 0; n--) {
    const belowRe = 2 * (part + (n + 1) * re);
    const belowIm = 2 * (part + (n + 1) * im);
    const norm = belowRe * belowRe + belowIm * belowIm;
    re = belowRe / norm;
    im = -belowIm / norm;
    if (n < growth.length) ratios[n] = { re: re * growth[n], im: im * growth[n] };
  }
  // Order -1 scales to exactly 1.
  let value = { re: 1, im: 0 };
  return ratios.map((ratio) => (value = times(value, ratio)));
}

/** The same recurrence upward. For a negative β it follows the growing solution, so it is stable. */
function recurForward(part: number, growth: number[]): Complex[] {
  const values = [{ re: 1, im: 0 }, scaledErfc(part)];
  for (let n = 1; n < growth.length; n++) {
    const size = (part * growth[n]) / n;
    const step = times(values[n], { re: size, im: size });
    values.push({ re: values[n - 1].re - step.re, im: values[n - 1].im - step.im });
  }
  return values.slice(1);
}

/** exp(β²) erfc β, for `part` under `LEAST_BACKWARD`. */
function scaledErfc(part: number): Complex {
  const square = 2 * part * part;
  const turn = { re: Math.cos(square), im: Math.sin(square) };
  if (part <= -LEAST_BACKWARD) {
    const [mirror] = scaledRepeatedErfc(-part, 0); // (52)
    return { re: 2 * turn.re - mirror.re, im: 2 * turn.im - mirror.im };
  }
  // exp(β²) less the power series of exp(β²) erf β.
  const size = (2 * part) / Math.sqrt(Math.PI);
  let term = { re: size, im: size };
  let value = turn;
  for (let odd = 3; odd <= 17; odd += 2) {
    value = { re: value.re - term.re, im: value.im - term.im };
    term = times(term, { re: 0, im: (2 * square) / odd });
  }
  return value;
}

function times(a: Complex, b: Complex): Complex {
  return { re: a.re * b.re - a.im * b.im, im: a.re * b.im + a.im * b.re };
}
