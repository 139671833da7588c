/** By the short form that the text uses, in alphabetical order. */
const REFERENCES = {
  'Anderson, 1984':
    'Anderson, J. A. (1984). Regression and ordered categorical variables. Journal of the Royal Statistical ' +
    'Society, Series B, 46(1), 1–30.',
  'Bartholomew, 1959':
    'Bartholomew, D. J. (1959). A test of homogeneity for ordered alternatives. Biometrika, 46, 36–48.',
  'Bell and McCaffrey, 2002':
    'Bell, R. M. and McCaffrey, D. F. (2002). Bias reduction in standard errors for linear regression with multi- ' +
    'stage samples. Survey Methodology, 28(2), 169–181.',
  'Czado, Gneiting and Held, 2009':
    'Czado, C., Gneiting, T. and Held, L. (2009). Predictive model assessment for count data. Biometrics, 65(4), ' +
    '1254–1261.',
  'Davies, 1977':
    'Davies, R. B. (1977). Hypothesis testing when a nuisance parameter is present only under the alternative. ' +
    'Biometrika, 64(2), 247–254.',
  'Davies, 1987':
    'Davies, R. B. (1987). Hypothesis testing when a nuisance parameter is present only under the alternative. ' +
    'Biometrika, 74(1), 33–43.',
  'Fieller, 1954':
    'Fieller, E. C. (1954). Some problems in interval estimation. Journal of the Royal Statistical Society, ' +
    'Series B, 16(2), 175–185.',
  'Fokianos and Kedem, 2003':
    'Fokianos, K. and Kedem, B. (2003). Regression theory for categorical time series. Statistical Science, 18(3), ' +
    '357–376.',
  'Kalbfleisch and Lawless, 1985':
    'Kalbfleisch, J. D. and Lawless, J. F. (1985). The analysis of panel data under a Markov assumption. Journal of ' +
    'the American Statistical Association, 80(392), 863–871.',
  'Lazarus, Lewis, Stock and Watson, 2018':
    'Lazarus, E., Lewis, D. J., Stock, J. H. and Watson, M. W. (2018). HAR inference: recommendations for ' +
    'practice. Journal of Business & Economic Statistics, 36(4), 541–559.',
  'Liang and Zeger, 1986':
    'Liang, K.-Y. and Zeger, S. L. (1986). Longitudinal data analysis using generalized linear models. ' +
    'Biometrika, 73(1), 13–22.',
  'McCullagh, 1980':
    'McCullagh, P. (1980). Regression models for ordinal data. Journal of the Royal Statistical Society, Series B, ' +
    '42(2), 109–142.',
  'Moreira, 2003':
    'Moreira, M. J. (2003). A conditional likelihood ratio test for structural models. Econometrica, 71(4), ' +
    '1027–1048.',
  'Mundlak, 1978':
    'Mundlak, Y. (1978). On the pooling of time series and cross section data. Econometrica, 46(1), 69–85.',
  'Nalpantidi, Karlis and Fernández, 2026':
    'Nalpantidi, A., Karlis, D. and Fernández, D. (2026). Beyond equidistant assumptions: an autoregressive ordered ' +
    'stereotype model for ordinal time series.',
  'Rohde, French, Stewart and Harrell, 2024':
    'Rohde, M. D., French, B., Stewart, T. G. and Harrell, F. E. (2024). Bayesian transition models for ordinal ' +
    'longitudinal outcomes. Statistics in Medicine, 43(18), 3539–3561.',
  'Satorra and Bentler, 2001':
    'Satorra, A. and Bentler, P. M. (2001). A scaled difference chi-square test statistic for moment structure ' +
    'analysis. Psychometrika, 66(4), 507–514.',
  'Stafford, 1996':
    'Stafford, J. E. (1996). A robust adjustment of the profile likelihood. Annals of Statistics, 24(1), 336–352.',
  'Weiß, 2019':
    'Weiß, C. H. (2019). Distance-based analysis of ordinal data and ordinal time series. Journal of the American ' +
    'Statistical Association.',
  'Wooldridge, 2005':
    'Wooldridge, J. M. (2005). Simple solutions to the initial conditions problem in dynamic, nonlinear panel data ' +
    'models with unobserved heterogeneity. Journal of Applied Econometrics, 20(1), 39–54.',
};

export const cite = (...works: (keyof typeof REFERENCES)[]): string => `(${works.join('; ')})`;

/** The works that a text cites. */
export const referencesIn = (text: string): string[] =>
  Object.entries(REFERENCES).flatMap(([short, full]) => (text.includes(short) ? [full] : []));
