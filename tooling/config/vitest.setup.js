import fc from 'fast-check';

// Property tests are seeded. Set NUMEROV_SEED to explore other cases.
fc.configureGlobal({ seed: Number(process.env.NUMEROV_SEED ?? 1969) });
