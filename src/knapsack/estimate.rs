//! How many solutions to expect, before any is counted.

/// Past this, e^−x is lost in the rounding of 1 − e^−x.
const NEGLIGIBLE: f64 = 40.0;

/// Rankin's bound: for every s > 0, the solutions of Σ aᵢgᵢ ≤ n number at most e^{sn} / ∏(1 −
/// e^{−s·gᵢ}), since each adds at least 1 to that series. Near the best s it is also a fair
/// estimate.
pub(crate) struct Estimate {
    ln_bound: f64,
    slope: f64,
    /// The standard deviation of a sum whose coefficients are weighted by e^{−s·aᵢgᵢ}, times √2π.
    spread: f64,
}

/// The logarithm, the mean and the variance of the series Σ e^{−s·a·g} over all a ≥ 0.
fn moments(s: f64, g: f64) -> [f64; 3] {
    if s * g > NEGLIGIBLE {
        return [0.0; 3];
    }
    let mean = g / (s * g).exp_m1();
    [-(-(-s * g).exp_m1()).ln(), mean, mean * (mean + g)]
}

/// The mean of [`moments`] alone.
fn mean(s: f64, g: f64) -> f64 {
    if s * g > NEGLIGIBLE {
        0.0
    } else {
        g / (s * g).exp_m1()
    }
}

impl Estimate {
    pub(crate) fn new(generators: &[u64], n: u64) -> Self {
        Self::bounded(generators, &[], n)
    }

    /// With a greatest value for each coefficient. A series that ends before the term for a·g is
    /// the whole one for g divided by the whole one for a·g.
    pub(crate) fn bounded(generators: &[u64], most: &[u64], n: u64) -> Self {
        let n = n as f64 + 0.5;
        let whole = || generators.iter().map(|&g| g as f64);
        let cut = || {
            whole()
                .zip(most)
                .map(|(g, &most)| g * (most as f64 + 1.0))
                .filter(|&end| end < n)
        };
        // The best s makes the means sum to n. Each mean is below 1/s, so s is below d/n.
        let mut low = 0.01 / n;
        let mut high = (generators.len() as f64 + 1.0) / n;
        for _ in 0..9 {
            let s = (low * high).sqrt();
            let means = whole().map(|g| mean(s, g)).sum::<f64>()
                - cut().map(|end| mean(s, end)).sum::<f64>();
            if means > n { low = s } else { high = s }
        }
        let slope = high;
        let mut ln_bound = slope * n;
        let mut variance = 0.0;
        for (sign, g) in whole()
            .map(|g| (1.0, g))
            .chain(cut().map(|end| (-1.0, end)))
        {
            let [logarithm, _, own_variance] = moments(slope, g);
            ln_bound += sign * logarithm;
            variance += sign * own_variance;
        }
        Self {
            ln_bound,
            slope,
            spread: (std::f64::consts::TAU * variance).max(1.0).sqrt(),
        }
    }

    /// Words enough for any count over these generators, or some of them, of any element up to n.
    /// The spare bit covers the rounding of the floats many times over.
    pub(crate) fn limbs(&self) -> usize {
        ((self.ln_bound / std::f64::consts::LN_2 + 1.0) / 64.0) as usize + 1
    }

    /// Roughly, the solutions with sum at most n, by the saddle-point approximation.
    pub(crate) fn up_to(&self) -> f64 {
        self.ln_bound.exp() / (self.slope * self.spread).max(1.0)
    }

    /// Roughly, the solutions with sum exactly n, for generators with no common divisor.
    pub(crate) fn exactly(&self) -> f64 {
        self.ln_bound.exp() / self.spread
    }
}

/// A sample of `size` nodes from each depth of a tree is right on average, but usually misses its
/// densest parts. This is about the factor by which it then falls short.
pub(crate) fn sampling_shortfall(depth: usize, size: f64) -> f64 {
    1.0 + depth as f64 / size
}

/// Roughly, the Frobenius number of coprime generators with no special structure: the sum below
/// which those but the first make as many sums as it has residues, and half as much again.
pub(crate) fn typical_frobenius(generators: &[u64]) -> f64 {
    let logarithms = (0u32..)
        .zip(generators)
        .map(|(k, &g)| (g as f64 * f64::from(k.max(1))).ln());
    let others = (generators.len() - 1).max(1);
    1.5 * (logarithms.sum::<f64>() / others as f64).exp() / (1.0 + others as f64 / 8.0)
}
