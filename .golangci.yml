version: "2"
run:
  build-tags: [e2e]
  allow-parallel-runners: true
linters:
  default: standard
  enable: [copyloopvar, errorlint, exhaustive, intrange, nilerr, revive, unconvert, unparam, usestdlibvars, wastedassign]
  settings:
    errcheck:
      # A failed write to a terminal or a buffer shows in the final Flush or not at all.
      exclude-functions: [fmt.Fprint, fmt.Fprintf, fmt.Fprintln, (*bufio.Writer).WriteString, (*bufio.Writer).WriteByte, (*bufio.Writer).Write]
    exhaustive:
      # A default arm does not excuse a missing case: that is how a new statement would be skipped in silence.
      default-signifies-exhaustive: false
      # These are only ever picked from, and no engine's answer rests on them.
      ignore-types: '^(zipperlang/lang\.(tokenKind|role|home|valueKind)|(go/|reflect|go\.lsp\.dev/|github\.com/).*)$'
    staticcheck:
      # QF1002 and QF1003 would turn a test for a few kinds into a switch that must then list them all.
      checks: [all, -ST1000, -ST1003, -ST1016, -ST1020, -ST1021, -ST1022, -QF1002, -QF1003]
  exclusions:
    paths: [node_modules]
formatters:
  enable: [gofmt]
