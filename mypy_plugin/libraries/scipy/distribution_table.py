"""SciPy's continuous distributions, by the shapes that come before `loc` and `scale`.

The log-uniform distribution is left out, since its shapes are its limits and may have a unit.
"""

NAMES_BY_SHAPES = {
    "": "anglit arcsine cauchy cosine expon gibrat gumbel_l gumbel_r halfcauchy halflogistic "
    "halfnorm hypsecant kstwobign landau laplace levy levy_l logistic maxwell moyal norm rayleigh"
    " semicircular uniform wald",
    "K": "exponnorm",
    "a": "alpha dgamma erlang gamma invgamma kappa3 powerlaw skewcauchy skewnorm",
    "a, b": "beta betaprime jf_skew_t johnsonsb johnsonsu norminvgauss truncnorm",
    "a, b, c": "genexpon",
    "a, b, c, z": "gausshyper",
    "a, c": "exponweib gengamma",
    "alpha, beta": "levy_stable",
    "b": "exponpow pareto rice truncexpon",
    "b, c": "truncpareto",
    "beta": "gennorm halfgennorm",
    "beta, m": "crystalball",
    "c": "bradford dweibull fatiguelife fisk foldcauchy foldnorm genextreme genhalflogistic "
    "genlogistic genpareto gompertz invweibull loggamma loglaplace lomax powernorm rdist triang "
    "weibull_max weibull_min wrapcauchy",
    "c, a, b": "truncweibull_min",
    "c, d": "burr burr12 trapezoid",
    "c, s": "powerlognorm",
    "chi": "argus",
    "df": "chi chi2 t",
    "df, nc": "nct ncx2",
    "dfn, dfd": "f",
    "dfn, dfd, nc": "ncf",
    "h, k": "kappa4",
    "k, df": "studentized_range",
    "k, s": "mielke",
    "kappa": "laplace_asymmetric vonmises",
    "lam": "tukeylambda",
    "mu": "invgauss recipinvgauss",
    "n": "irwinhall ksone kstwo",
    "nu": "nakagami",
    "p, a, b": "genhyperbolic",
    "p, b": "geninvgauss",
    "rho": "rel_breitwigner",
    "s": "lognorm",
    "skew": "pearson3",
    "u, s, a, b": "dpareto_lognorm",
}
