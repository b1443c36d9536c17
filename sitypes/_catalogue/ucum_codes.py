"""The codes of UCUM that differ from the usual symbols, each with its formula.

A code such as `[psi]` needs no line: it is a symbol in brackets.
"""

_CODES = """
    [in_i] in; [ft_i] ft; [yd_i] yd; [mi_i] mi; [fth_i] fathom; [nmi_i] nmi; [kn_i] kn
    [sin_i] in²; [sft_i] ft²; [syd_i] yd²; [cin_i] in³; [cft_i] ft³; [cyd_i] yd³
    [bf_i] 144 in³; [cr_i] 128 ft³; [mil_i] mil; [cml_i] cmil; [hd_i] 4 in; [mesh_i] 1/in
    [ft_us] survey_foot; [in_us] survey_foot/12; [yd_us] 3 survey_foot; [mi_us] survey_mile
    [rd_us] 16.5 survey_foot; [ch_us] 66 survey_foot; [fth_us] 6 survey_foot
    [fur_us] 660 survey_foot; [acr_us] survey_acre; [smi_us] survey_mile²
    [gal_us] gal; [bbl_us] bbl; [qt_us] qt; [pt_us] pint; [gil_us] pint/4; [foz_us] fl_oz
    [fdr_us] fl_oz/8; [crd_us] 128 ft³; [bu_us] bu; [pk_us] bu/4; [dqt_us] bu/32; [dpt_us] bu/64
    [tbs_us] tbsp; [tsp_us] tsp; [cup_us] cup
    [foz_m] 30 mL; [cup_m] 240 mL; [tsp_m] 5 mL; [tbs_m] 15 mL; [drp] mL/20
    [gal_br] imp_gal; [pk_br] 2 imp_gal; [bu_br] 8 imp_gal; [qt_br] imp_gal/4; [pt_br] imp_gal/8
    [gil_br] imp_gal/32; [foz_br] imp_gal/160
    [gr] grain; [lb_av] lb; [oz_av] oz; [dr_av] oz/16; [scwt_av] 100 lb; [lcwt_av] 112 lb
    [ston_av] short_ton; [lton_av] long_ton; [stone_av] stone; [lbf_av] lbf; [car_m] ct
    [pwt_tr] 24 grain; [oz_tr] ozt; [lb_tr] 12 ozt
    [sc_ap] 20 grain; [dr_ap] 60 grain; [oz_ap] ozt; [lb_ap] 12 ozt
    [pnt] point; [pca] pica; [Ch] mm/3; [den] denier; [diop] dioptre; [iU] IU
    [Cal] kcal; [ppth] 1e-3; [pptr] 1e-12; [MET] 3.5 mL/(min·kg)
    m[H2O] mH2O; cm[H2O] cmH2O; mm[H2O] mmH2O; [in_i'H2O] inH2O
    m[Hg] 133322 Pa; cm[Hg] 1333.22 Pa; mm[Hg] 133.322 Pa; um[Hg] 0.133322 Pa
    [in_i'Hg] 3386.3788 Pa; [PRU] 133.322 Pa·s/mL; [wood'U] 133.322 Pa·min/L
    u[IU] µIU; m[IU] mIU; k[IU] kIU; u[iU] µIU; m[iU] mIU; k[iU] kIU
    a_j yr; a_t tropical_year; a_g gregorian_year; mo_j yr/12; mo_g gregorian_year/12
    mo_s 29.53059 d; Ao Å; att at; Ky kayser; Lmb lambert; circ rev; sph 4 π·sr
"""
UCUM_CODES = {
    code: formula
    for line in _CODES.strip().replace(";", "\n").splitlines()
    for code, formula in [line.split(maxsplit=1)]
}
