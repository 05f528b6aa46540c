package uppaal

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"zipperlang/automaton/export/internal/clike"
	"zipperlang/automaton/internal/lowered"
	"zipperlang/lang"
)

// The names that a model may define for itself.
const (
	assertionFailed = "assertion_failed"
	gotStuck        = "got_stuck"
	midStep         = "mid_step"
	now             = "now"
	start           = "start"
	threadsLeft     = "threads_left"
	threadsOver     = "threads_over"
	askDaemons      = "ask_daemons"
	mustAsk         = "must_ask"
	daemonsAtRest   = "daemons_at_rest"
	storedType      = "stored_type"
	firstPin        = "cell_index"
	secondPin       = "place_index"
	chosen          = "chosen"
	wholeType       = "whole"
	finished        = "finished"
)

// reserved holds the export's own names, then the words and built-in names of UPPAAL 4 and 5.
var reserved = strings.Join([]string{
	assertionFailed, gotStuck, midStep, now, start, threadsLeft, threadsOver, askDaemons, mustAsk, daemonsAtRest,
	storedType, firstPin, secondPin, chosen, wholeType, finished, clike.SumFits, clike.DifferenceFits, clike.ProductFits,
	`A E M R U W X IO Pr Pmax Pmin after_update and assert assign before_update bool bounds branchpoint break broadcast case chan
	clock commit const continue control control_t deadlock default do double dynamic else exists exit false for forall foreach gantt
	guard hybrid if imitate imply import inf init int loadStrategy location max maxE maxPr meta min minE minPr not numOf or priority
	probability process progress query rate return sat saveStrategy scalar select simulate simulation spawn state strategy string
	struct sum sup switch sync system trans true typedef under urgent void while xor`,
	`abs acos acosh asin asinh atan atan2 atanh cbrt ceil copysign cos cosh erf erfc exp exp2 expm1 fabs fdim fint floor fma fmax fmin
	fmod fpclassify hypot ilogb isfinite isinf isnan isnormal isunordered ldexp lgamma ln log log10 log1p log2 logb nextafter pow
	random random_arcsine random_beta random_gamma random_normal random_poisson random_tri random_weibull round signbit sin sinh sqrt
	tan tanh tgamma trunc`,
	`INT8_MIN INT8_MAX UINT8_MAX INT16_MIN INT16_MAX UINT16_MAX INT32_MIN INT32_MAX int8_t uint8_t int16_t uint16_t int32_t FLT_MIN
	FLT_MAX DBL_MIN DBL_MAX M_PI M_PI_2 M_PI_4 M_E M_LOG2E M_LOG10E M_LN2 M_LN10 M_1_PI M_2_PI M_2_SQRTPI M_SQRT2 M_SQRT1_2`,
}, " ")

// A namer holds the names that are taken, each with the last number that was put after it.
type namer map[string]int

// take returns a free name like the one wanted.
func (n namer) take(wanted string) string {
	stem := clike.Spell(wanted)
	name := stem
	for n[name] > 0 {
		n[stem]++
		name = stem + "_" + strconv.Itoa(n[stem])
	}
	n[name] = 1
	return name
}

func isGlobal(v *clike.Variable) bool { return v.Family == nil || v.Public }

func (m *model) nameGlobals() {
	m.names = namer{}
	for word := range strings.FieldsSeq(reserved) {
		m.names[word] = 1
	}
	for _, c := range slices.Concat(m.Enums, m.Constants) {
		c.Name = m.names.take(c.Name)
	}
	m.names.nameVariables(slices.DeleteFunc(slices.Clone(m.Variables), func(v *clike.Variable) bool { return !isGlobal(v) }))
}

func (n namer) nameVariables(variables []*clike.Variable) {
	for _, v := range variables {
		if isTimer(v) {
			v.Name = "elapsed"
		}
		v.Name = n.take(v.Name)
	}
	for _, v := range variables {
		for kind, flag := range v.Flags {
			if flag != "" {
				v.Flags[kind] = n.take(v.Name + flag[strings.LastIndex(flag, "_is_"):])
			}
		}
	}
}

func isTimer(v *clike.Variable) bool {
	return v.Family != nil && v.Symbol.Hidden && v.Symbol == v.Family[0].Hidden(lang.TimeLeft)
}

func (m *model) newTemplate(family []lowered.Thread) *template {
	t := &template{model: m, Scope: m.Scope(family), name: family[0].Name}
	if d := family[0].Decl; d != nil {
		t.name = d.Names[0].Symbol.Name
	}
	if t.name = m.names.take(t.name); !t.hasIndex() {
		t.processes = []string{t.name}
		return t
	}
	for _, member := range family {
		t.processes = append(t.processes, m.names.take(t.name+"_"+strings.Replace(member.Index().String(), "-", "minus", 1)))
	}
	return t
}

func (t *template) hasIndex() bool { return t.Family[0].Index().IsAssigned() }

func (t *template) locals() (locals []*clike.Variable) {
	for _, v := range t.Variables {
		if !isGlobal(v) && v.Family[0].Flow == t.Family[0].Flow {
			locals = append(locals, v)
		}
	}
	return locals
}

// nameLocals comes after all templates have their names, so that no local hides a global.
func (t *template) nameLocals() {
	t.names = maps.Clone(t.model.names)
	t.names.nameVariables(t.locals())
}
