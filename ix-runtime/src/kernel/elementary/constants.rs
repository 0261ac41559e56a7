//! Written by `tools/coefficients.py`. Polynomials are minimax, with the constant term first.

pub(super) mod single {
    /// ln 2. The first part times any exponent is exact.
    pub const LN_2_PARTS: [f32; 2] = [0.69314575, 1.4286068e-06];
    /// (exp r - 1 - r) / r² in r, for |r| ≤ ln 2 / 2, tilted so that exp 1 is `E`.
    pub const EXP: [f32; 5] = [0.49999994, 0.16666521, 0.041668367, 0.00836864, 0.0013815193];
    /// (2 atanh s - 2s) / s³ in s², for |s| ≤ (√2 - 1) / (√2 + 1).
    pub const LOG: [f32; 3] = [0.66666776, 0.39977542, 0.29871726];
    /// Where tanh changes from one formula to the other.
    pub const TANH_SPLIT: f32 = 0.875;
    /// x³ / (x - tanh x) in x², for |x| ≤ `TANH_SPLIT`.
    pub const TANH: [f32; 4] = [3.0000002, 1.1999966, -0.005700788, 0.0002325328];
}

pub(super) mod double {
    /// ln 2. The first part times any exponent is exact.
    pub const LN_2_PARTS: [f64; 2] = [0.6931471805598903, 5.497923018708371e-14];
    /// (exp r - 1 - r) / r² in r, for |r| ≤ ln 2 / 2, tilted so that exp 1 is `E`.
    pub const EXP: [f64; 10] = [
        0.5000000000000008,
        0.16666666666666377,
        0.041666666666539745,
        0.008333333333492864,
        0.0013888888941487253,
        0.00019841269505051226,
        2.480149503245075e-05,
        2.7557590741960584e-06,
        2.762963831965749e-07,
        2.499802109240602e-08,
    ];
    /// (2 atanh s - 2s) / s³ in s², for |s| ≤ (√2 - 1) / (√2 + 1).
    pub const LOG: [f64; 7] = [
        0.6666666666666734,
        0.3999999999941468,
        0.28571428742386834,
        0.22222198573257104,
        0.18183564322504173,
        0.15314050643840255,
        0.14795948776127532,
    ];
    /// Where tanh changes from one formula to the other.
    pub const TANH_SPLIT: f64 = 0.875;
    /// x³ / (x - tanh x) in x², for |x| ≤ `TANH_SPLIT`.
    pub const TANH: [f64; 8] = [
        3.0000000000000058,
        1.199999999999745,
        -0.005714285710579774,
        0.00025396822788563455,
        -1.2203567616707458e-05,
        5.985343655356164e-07,
        -2.9256351639862605e-08,
        1.2381544604608543e-09,
    ];
    /// π/2. All parts but the last have at most 33 bits.
    pub const FRAC_PI_2_PARTS: [f64; 4] =
        [1.5707963267341256, 6.077094383272197e-11, 6.12323399538461e-17, 3.5215598651832e-27];
    /// (sin r - r) / r³ in r², for |r| ≤ π/4.
    pub const SIN: [f64; 6] = [
        -0.16666666666666632,
        0.008333333333322413,
        -0.0001984126982980778,
        2.7557313691911655e-06,
        -2.5050758114640188e-08,
        1.589679563278121e-10,
    ];
    /// (cos r - 1 + r²/2) / r⁴ in r², for |r| ≤ π/4.
    pub const COS: [f64; 6] = [
        0.0416666666666666,
        -0.0013888888888874125,
        2.480158728948216e-05,
        -2.7557314352325253e-07,
        2.087572327214628e-09,
        -1.1359647745195835e-11,
    ];
    /// 1/π. The first part has 28 bits.
    pub const FRAC_1_PI_PARTS: [f64; 2] = [0.31830988451838493, 1.665405738066088e-09];
    /// sin(πh) / h in h², for |h| a little past 1/2, as precise as `f32` needs.
    pub const SIN_PI: [f64; 5] = [
        3.1415926362800475,
        -5.167709594861422,
        2.5500676961289095,
        -0.5982276340856546,
        0.07752839445299727,
    ];
}

/// The bits of 2/π. The binary point comes after the first word.
pub(super) static FRAC_2_PI_BITS: [u64; 20] = [
    0x0000_0000_0000_0000,
    0xa2f9_836e_4e44_1529,
    0xfc27_57d1_f534_ddc0,
    0xdb62_9599_3c43_9041,
    0xfe51_63ab_debb_c561,
    0xb724_6e3a_424d_d2e0,
    0x0649_2eea_09d1_921c,
    0xfe1d_eb1c_b129_a73e,
    0xe882_35f5_2ebb_4484,
    0xe99c_7026_b45f_7e41,
    0x3991_d639_8353_39f4,
    0x9c84_5f8b_bdf9_283b,
    0x1ff8_97ff_de05_980f,
    0xef2f_118b_5a0a_6d1f,
    0x6d36_7ecf_27cb_09b7,
    0x4f46_3f66_9e5f_ea2d,
    0x7527_bac7_ebe5_f17b,
    0x3d07_39f7_8a52_92ea,
    0x6bfb_5fb1_1f8d_5d08,
    0x5603_3046_fc7b_6bab,
];

/// The bits of π/2. The binary point comes after the first bit.
pub(super) const FRAC_PI_2_BITS: u64 = 0xc90f_daa2_2168_c235;
