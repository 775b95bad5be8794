// The verdict on each answer of an exercise. This mirrors exercises/_marking/_rules.py, which gives the reasons.
var HydrobookJudge = (() => {
  const { flat, following, miss, misses, sameShape, size } = HydrobookValues;
  const CREDIBLE = 5.001;
  const DOUBT_OF_RIGHT = 5e-5;
  const LEAST_SHARE = 0.02;
  const VANISHED = 1e-5;
  const NEAR = 0.025;
  const EFFICIENCY = /^(eta|eff|η)/;

  /** @param {Asked} answer @param {Value} value @param {Value} right */
  const isOver100PerCent = (answer, value, right) => answer.unit.name === "%" && Math.max(...flat(right)) <= 1 && Math.max(...flat(value)) > 1;
  /** For each point, whether it is more than noise about zero. @param {Value} right */
  const live = (right) => flat(right).map((point) => Math.abs(point) > 1e-9 * size(right));
  /** @param {Value} value */
  const isWhole = (value) => flat(value).every((point) => point % 1 === 0);
  /** @param {Remark} remark @param {string} words */
  const filled = (remark, words) => ({ ...remark, text: remark.text.split("{}").join(words) });

  /** @param {Asked} answer @param {Value} value @param {Value} right */
  function isCredible(answer, value, right) {
    if (answer.options.length) return true;
    const [rights, counts] = [flat(right), live(right)];
    const ratios = flat(value).flatMap((point, k) => (counts[k] ? point / rights[k] : []));
    return !isOver100PerCent(answer, value, right) && ratios.length > 0 && ratios.every((ratio) => ratio >= 1 / CREDIBLE && ratio <= CREDIBLE);
  }

  /** One student's answers to one exercise, taken in order. */
  class Marking {
    /** @type {Values} */ right = new Map();
    /** @type {Values} */ carried = new Map();
    /** @type {Set<string>} */ explained = new Set();
    /** @type {Set<string>} */ credible = new Set();

    /** @param {Bank} bank @param {Variant} variant @param {Values} values */
    constructor(bank, variant, values) {
      this.answers = bank.answers;
      this.variant = variant;
      this.expected = variant.expected;
      this.values = values;
      this.mistakes = variant.mistakes.map(([place, spoilt]) => ({ remark: bank.remarks[place], values: new Map(Object.entries(spoilt)) }));
      this.work = this.survey();
    }

    /** @param {Asked} answer @param {Value} target */
    matches(answer, target) {
      return miss(answer, this.values.get(answer.name), target) <= 1 - this.variant.doubt;
    }

    /** @param {Asked} answer */
    rightPoints(answer) {
      const distances = misses(answer, this.values.get(answer.name), this.expected[answer.name]);
      return distances.map((distance) => distance <= 1 - Math.min(this.variant.doubt, DOUBT_OF_RIGHT));
    }

    survey() {
      /** @type {Work} */
      const work = { answers: this.answers, expected: this.expected, values: this.values, right: new Set(), sound: new Set(), unsound: new Set(), ledTo: new Map() };
      const earlier = new Map();
      for (const answer of this.answers.filter(({ name }) => this.values.has(name))) {
        const { name } = answer;
        const target = this.target(answer, earlier);
        if (this.rightPoints(answer).every(Boolean)) {
          work.right.add(name);
          work.sound.add(name);
        } else if (target !== null) {
          (this.matches(answer, target) ? work.sound : work.unsound).add(name);
          work.ledTo.set(name, target);
        }
        if (!answer.whole || isCredible(answer, this.values.get(name), this.expected[name])) earlier.set(name, this.values.get(name));
      }
      return work;
    }

    /** @param {Asked} answer @param {Values} earlier */
    target(answer, earlier) {
      const target = following(this.answers, this.variant, earlier).get(answer.name);
      return target === undefined || !sameShape(target, this.expected[answer.name]) || (answer.whole && !isWhole(target)) ? null : target;
    }

    /** Each choice of earlier values that the student may have used, and the answer that it leads to. @param {Asked} answer */
    consequences(answer) {
      const trials = [...this.carried].reverse().map((entry) => new Map([entry]));
      if (trials.length > 1) trials.push(new Map(this.carried));
      if (this.right.size) {
        const exact = new Map([...this.right.keys()].map((name) => [name, this.expected[name]]));
        if (trials.length) trials.push(new Map([...this.carried, ...exact]));
        trials.push(new Map([...this.carried, ...this.right]));
      }
      return trials.map((earlier) => ({ earlier, target: this.target(answer, earlier) })).filter(({ target }) => target !== null);
    }

    /** @param {Asked} answer @param {Values} earlier @param {Value} target */
    sources(answer, earlier, target) {
      const names = this.answers.map(({ name }) => name).filter((name) => earlier.has(name));
      const mattering = names.filter((name) => {
        const without = this.target(answer, new Map(earlier).set(name, this.expected[name]));
        return without === null || miss(answer, without, target) > 0.1;
      });
      return [mattering, names.filter((name) => this.carried.has(name))].find((some) => some.length) ?? names;
    }

    /** @param {Asked} answer @param {Values} earlier @param {Value} target */
    followsFrom(answer, earlier, target) {
      if (answer.options.length) return this.matches(answer, target) ? this.sources(answer, earlier, target) : [];
      const [scale, led, own] = [this.expected[answer.name], target, this.values.get(answer.name)].map(size);
      const isMatch = this.matches(answer, target) && led > 1e-12 * scale && own > 0;
      if (!isMatch && Math.max(led, own) >= VANISHED * scale) return [];
      const sources = this.sources(answer, earlier, target);
      if (sources.every((name) => this.explained.has(name))) return isMatch || sources.every((name) => this.credible.has(name)) ? sources : [];
      return isMatch && led > LEAST_SHARE * scale ? sources : [];
    }

    /** @param {Asked} answer @param {Value[]} targets */
    wrong(answer, targets) {
      const { name, remarks: general } = answer;
      const [value, expected] = [this.values.get(name), targets[0]];
      const remarks = HydrobookDiagnosis.diagnose(this.work, answer, targets, this.mistakes);
      if (remarks.length) this.explained.add(name);
      if (remarks.length || this.credible.has(name)) this.carried.set(name, value);
      if (Array.isArray(expected)) {
        const [good, counts] = [this.rightPoints(answer), live(expected)];
        const counted = good.filter((isGood, k) => counts[k] || !isGood);
        const share = counted.filter(Boolean).length / counted.length;
        const points = good.flatMap((isGood, k) => (isGood ? [] : k + 1)).join(", ");
        if (share) return { share, remarks: [filled(general.wrong_points, points), ...remarks] };
      }
      if (remarks.length) return { share: 0, remarks };
      if (answer.options.length) return { share: 0, remarks: [general.wrong_choice] };
      if (answer.whole) return { share: 0, remarks: [isWhole(value) ? general.unrecognised : general.not_whole] };
      const isNear = flat(expected).every((right, k) => Math.abs(flat(value)[k] - right) <= NEAR * Math.abs(right));
      return { share: 0, remarks: [isNear ? general.near : general.unrecognised] };
    }

    /** @param {Asked} answer @returns {{status: Status, share: number, remarks: Remark[]}} */
    judged(answer) {
      const { name } = answer;
      if (!this.values.has(name)) return { status: "unanswered", share: 0, remarks: [answer.remarks.unanswered] };
      const [value, expected] = [this.values.get(name), this.expected[name]];
      if (this.work.right.has(name)) {
        this.right.set(name, value);
        return { status: "right", share: 1, remarks: [answer.remarks.right] };
      }
      if (isCredible(answer, value, expected)) this.credible.add(name);
      const impossible = EFFICIENCY.test(name) && isOver100PerCent(answer, value, expected) ? [answer.remarks.over_100_per_cent] : [];
      const consequences = this.consequences(answer);
      for (const { earlier, target } of consequences) {
        const sources = this.followsFrom(answer, earlier, target);
        if (!sources.length) continue;
        this.carried.set(name, value);
        if (sources.every((source) => this.explained.has(source))) this.explained.add(name);
        const named = this.answers.filter((one) => sources.includes(one.name)).map((one) => one.named);
        return { status: "follows", share: 1, remarks: [filled(answer.remarks.follows, named.join(", ")), ...impossible] };
      }
      const targets = consequences.map(({ target }) => target).filter((target) => miss(answer, target, expected) > 1);
      const { share, remarks } = this.wrong(answer, [expected, ...targets]);
      return { status: "wrong", share, remarks: remarks[0].code === "answer_in_per_cent" ? remarks : [...remarks, ...impossible] };
    }
  }

  /** @param {Bank} bank @param {Asked} answer @param {Remark[]} remarks */
  function message(bank, answer, remarks) {
    const causes = remarks.filter((one) => one.isMistake);
    const isNumbered = (/** @type {Remark} */ remark) => causes.length > 1 && remark.isMistake;
    return remarks
      .flatMap((remark) => [
        isNumbered(remark) && remark === causes[0] ? bank.several : [],
        isNumbered(remark) ? `(${causes.indexOf(remark) + 1})\u00a0${remark.text}` : remark.text,
        remark.where && remark.step !== answer.name && remark.step !== remark.name ? remark.where : [],
      ])
      .flat()
      .join(" ");
  }

  /** @param {Bank} bank @param {number} variant @param {Values} values in SI, each finite and in the shape asked for @returns {Verdict[]} */
  function judge(bank, variant, values) {
    const marking = new Marking(bank, bank.variants[variant], values);
    return bank.answers.map((answer) => {
      const { status, share, remarks } = marking.judged(answer);
      return { status, points: share * answer.points, message: message(bank, answer, remarks) };
    });
  }

  return { judge };
})();
