// Naming the mistake behind a wrong value. This mirrors exercises/_marking/_diagnosis.py, which gives the reasons.
var HydrobookDiagnosis = (() => {
  const { each, equal, isExact, miss, rounded, sameShape, size } = HydrobookValues;
  const CHANCE = 0.008;
  const CHANCE_IF_ROUNDED = 0.026;
  const DECLARED = 0.3;
  const DECLARED_IF_ROUNDED = 0.5;
  const FAR = 0.8;
  const LEAST_BLUR = 1e-4;
  const SAME = 1e-9;
  const NEIGHBOURHOOD = 0.2;
  const SECOND_WITNESS = 4;
  const MOST_NAMED = 3;
  const TOO_MANY = 6;
  const CONVENTIONS = ["complement", "supplement"];
  const PLAIN_FACTORS = ["doubled", "halved", "quadrupled", "quartered", "factor_of_two"];
  /** @typedef {{remark: Remark, distance: number, explains: number, isBelieved: boolean}} Fit */

  /** @param {Value} value @param {Value} target */
  function distance(value, target) {
    if (typeof value === "number" && typeof target === "number") return target ? Math.abs(value / target - 1) : value ? Infinity : 0;
    if (!Array.isArray(target) || !sameShape(value, target)) return equal(value, target) ? 0 : Infinity;
    const floor = 1e-6 * size(target) || 1e-300;
    return size(each((own, right) => (own - right) / Math.max(Math.abs(right), floor), value, target));
  }

  /** @param {Work} work @param {(answer: Asked) => boolean} gives */
  function explained(work, gives) {
    let [count, isAlone] = [0, true];
    for (const answer of work.answers.filter(({ name }) => work.values.has(name))) {
      const isGiven = gives(answer);
      if (isGiven || (!isAlone && work.sound.has(answer.name))) count += 1;
      isAlone &&= isGiven;
    }
    return count;
  }

  /** @param {Work} work @param {Asked} answer @param {Value[]} targets @param {"forms" | "multiples"} kind @returns {Fit[]} */
  function lookalikeFits(work, answer, targets, kind) {
    /** @param {Asked} one @param {Value[]} rights */
    const codes = (one, rights) =>
      (isExact(one) ? [] : rights).flatMap((right) =>
        one[kind]
          .filter(([, , , isForFractions]) => !isForFractions || size(right) <= 1)
          .map(([code, a, b]) => ({ code, distance: distance(work.values.get(one.name), each((x) => a * x + b, right)) }))
          .filter((found) => found.distance <= one.tolerance),
      );
    return codes(answer, targets).map(({ code, distance }) => {
      const gives = (/** @type {Asked} */ one) =>
        one === answer || work.sound.has(one.name) || codes(one, [work.expected[one.name]]).some((found) => found.code === code);
      return { remark: answer.remarks[code], distance, explains: explained(work, gives), isBelieved: true };
    });
  }

  /** @param {Work} work @param {Asked} answer @param {string[]} before @param {Mistake[]} mistakes @returns {Mistake[]} */
  function withEarlierAnswers(work, answer, before, mistakes) {
    const { name } = answer;
    const right = work.expected[name];
    const start = work.ledTo.get(name) ?? right;
    const isMoved = typeof right === "number" && right !== 0 && !isExact(answer) && distance(start, right) > LEAST_BLUR;
    return mistakes
      .filter(({ values }) => values.has(name))
      .flatMap(({ remark, values }) => {
        const beginsHere = typeof values.get(name) === "number" && !before.some((one) => values.has(one));
        const scaled = isMoved && beginsHere ? [new Map(values).set(name, (values.get(name) * start) / right)] : [];
        return [values, ...scaled].map((one) => ({ remark, values: one }));
      });
  }

  /** @param {Work} work @param {Asked} answer @param {Mistake[]} mistakes @returns {Fit[]} */
  function mistakeFits(work, answer, mistakes) {
    const value = work.values.get(answer.name);
    const before = work.answers.slice(0, work.answers.indexOf(answer)).map(({ name }) => name);
    const rightBefore = before.filter((name) => work.right.has(name));
    /** @param {Iterable<string>} names @param {Values} values */
    const spoils = (names, values) => [...names].some((name) => values.has(name));
    const possible = withEarlierAnswers(work, answer, before, mistakes)
      .filter(({ remark, values }) => !("step" in remark && spoils(rightBefore, values)))
      .map((mistake) => ({ ...mistake, distance: distance(value, mistake.values.get(answer.name)) }));
    const crowd = new Set(possible.map((one) => one.distance).filter((one) => one <= NEIGHBOURHOOD)).size || 1;
    const isRounded = blur(answer, value) > LEAST_BLUR;
    const closest = Math.max(((isRounded ? CHANCE_IF_ROUNDED : CHANCE) * NEIGHBOURHOOD) / crowd, LEAST_BLUR / 2);
    const isFar = isExact(answer) || distance(value, work.expected[answer.name]) > FAR;
    const closestDeclared = isFar ? Infinity : answer.tolerance * (isRounded ? DECLARED_IF_ROUNDED : DECLARED);

    return possible.flatMap(({ remark, values, distance }) => {
      const isDeclared = remark.code === "declared";
      const isFit = isExact(answer)
        ? (isDeclared || remark.code === "rounded_wrong_way") && !spoils(work.right, values)
        : isDeclared || (distance <= answer.tolerance && size(value) > 0);
      const gives = (/** @type {Asked} */ one) => miss(one, work.values.get(one.name), values.get(one.name) ?? work.expected[one.name]) <= 1;
      if (!isFit || !gives(answer)) return [];
      const hasWitness = work.answers.some((one) => one !== answer && work.unsound.has(one.name) && gives(one));
      const allowed = Math.max(closest, isDeclared && !spoils(rightBefore, values) ? closestDeclared : 0);
      const isBelieved = distance <= allowed * (hasWitness ? SECOND_WITNESS : 1);
      return { remark, distance, explains: explained(work, gives), isBelieved };
    });
  }

  /** @param {Asked} answer @param {Value} value @param {Value} exact @param {number} digits */
  const hasFigures = (answer, value, exact, digits) =>
    [1, answer.unit.factor].some((unit) => distance(value, each((x) => rounded(x / unit, digits) * unit, exact)) < 1e-9);

  /** @param {Asked} answer @param {Value} value */
  function blur(answer, value) {
    if (isExact(answer)) return 0;
    const digits = [3, 4].find((count) => hasFigures(answer, value, value, count));
    return digits ? 5 * 10 ** -digits : LEAST_BLUR;
  }

  /** @param {Fit} fit @param {Fit} first */
  function repeats(fit, first) {
    const [own, other] = [fit.remark, first.remark];
    if (own === other || (PLAIN_FACTORS.includes(own.code) && own.code === other.code)) return true;
    if (own.code === other.code && own.code !== "declared" && !own.name && !own.step) return true;
    if (own.code === "factor_of_two") return other.name === "2" || PLAIN_FACTORS.includes(other.code);
    const [names, others] = [own, other].map(({ name }) => name?.split(" ") ?? []);
    if (!names.some((name) => others.includes(name))) return false;
    const isVariation = "step" in own && fit.distance !== first.distance && !CONVENTIONS.includes(other.code);
    return own.code !== "wrong_variable" && (own.code === other.code || isVariation);
  }

  /** @param {Fit[]} fits */
  function distinct(fits) {
    const last = new Map(fits.filter(({ remark }) => PLAIN_FACTORS.includes(remark.code) && "step" in remark).map((fit) => [fit.remark.code, fit]));
    const isVague = (/** @type {Fit} */ fit) => Number(fit.remark.code === "factor_of_two");
    /** @type {Fit[]} */
    const kept = [];
    for (const fit of [...fits].sort((a, b) => isVague(a) - isVague(b)).map((one) => last.get(one.remark.code) ?? one)) {
      if (!kept.some((first) => repeats(fit, first))) kept.push(fit);
    }
    return kept.map((fit) => fit.remark);
  }

  /** The mistakes that explain most of the work. @param {Work} work @param {Asked} answer @param {Value[]} targets @param {Mistake[]} mistakes */
  function diagnose(work, answer, targets, mistakes) {
    const value = work.values.get(answer.name);
    const fits = mistakeFits(work, answer, mistakes);
    fits.splice(fits.filter((fit) => fit.remark.code === "declared").length, 0, ...lookalikeFits(work, answer, targets, "forms"));
    const factors = lookalikeFits(work, answer, targets, "multiples");
    const [best] = [...fits, ...factors].filter((fit) => fit.isBelieved).sort((a, b) => b.explains - a.explains || a.distance - b.distance);
    const otherwise = !isExact(answer) && hasFigures(answer, value, targets[0], 2) ? [answer.remarks.rounded_answer] : [];
    if (!best) return otherwise;
    const isDeclared = best.remark.code === "declared" && best.distance < SAME;
    const reach = 3 * best.distance + (isDeclared ? LEAST_BLUR : blur(answer, value));
    const [particular, general] = [fits, factors].map((group) =>
      distinct(group.filter((fit) => fit.explains >= best.explains && fit.distance <= reach)),
    );
    const doubt = answer.remarks.one_of_many;
    if (particular.length && particular.length <= MOST_NAMED) {
      return particular.some((remark) => isExact(answer) || remark.among) ? [...particular, doubt] : particular;
    }
    const [last] = [...general, ...particular.slice(MOST_NAMED).filter((remark) => PLAIN_FACTORS.includes(remark.code))];
    if (last) return [...particular.slice(0, MOST_NAMED - 1), last];
    return particular.length < TOO_MANY || best.remark.code === "declared" ? [...particular.slice(0, MOST_NAMED), doubt] : otherwise;
  }

  return { diagnose };
})();
