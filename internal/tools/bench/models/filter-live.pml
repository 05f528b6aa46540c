/* filter-live.zl as a Promela user would write it, for N = 3 or 4. Set N with spin -DN=,
   compile with -DNFAIR=3, and run pan -a -f. */
byte level[N], victim[N];

active [N] proctype p() {
  byte l, k;
  do
  :: l = 1;
asking:
     do
     :: l < N ->
        level[_pid] = l;
        victim[l] = _pid;
        k = 0;
        do
        :: k < N -> (k == _pid || level[k] < l || victim[l] != _pid); k++
        :: else -> break
        od;
        l++
     :: else -> break
     od;
inside:
     level[_pid] = 0
  :: break /* idle for ever */
  od
}

#define served(i) [] (p[i]@asking -> <> p[i]@inside)
#if N == 3
ltl nobody_starves { served(0) && served(1) && served(2) }
#else
ltl nobody_starves { served(0) && served(1) && served(2) && served(3) }
#endif
