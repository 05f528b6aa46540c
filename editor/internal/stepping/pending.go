package stepping

func cycleStart(trace any) (int, bool) {
	if lasso, ok := trace.(interface{ CycleStart() (int, bool) }); ok {
		return lasso.CycleStart()
	}
	return 0, false
}
