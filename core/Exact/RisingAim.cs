using System.Numerics;
using AwetCluster.Convex;

namespace AwetCluster.Exact;

/// <summary>
/// Looks first for a schedule just above the bound, where few variables are open, and doubles that allowance until the
/// best cost is within it. A miss proves a better bound and a hit is optimal, so a poor first schedule costs little.
/// </summary>
internal static class RisingAim
{
    private const int FirstCoreSize = 24;
    private const int MostDoublings = 12;

    /// <summary>Returns the bound that was proved, which is the best cost unless a limit ended the search.</summary>
    /// <param name="search">The search whose cutoff is raised.</param>
    /// <param name="floor">A bound on every schedule.</param>
    /// <param name="core">The main case's open variables, whose prices set the first allowance.</param>
    /// <param name="searchBelowCutoff">Leaves no schedule below the cutoff, or returns false.</param>
    public static T Run<T>(Search<T> search, T floor, Subproblem<T>? core, Func<bool> searchBelowCutoff)
        where T : IBinaryInteger<T>
    {
        var (incumbent, proved) = (search.Incumbent, floor);
        for (var allowance = FirstAllowance(search, floor, core); proved < incumbent.Cost; allowance <<= 1)
        {
            using var aim = incumbent.AimBelow(floor + allowance);
            if (search.Budget.IsExhausted || !searchBelowCutoff())
            {
                break;
            }

            proved = incumbent.Cutoff;
        }

        return T.Min(proved, incumbent.Cost);
    }

    private static T FirstAllowance<T>(Search<T> search, T floor, Subproblem<T>? core)
        where T : IBinaryInteger<T>
    {
        var gap = search.Incumbent.Cost - floor;
        if (core is not { Size: > FirstCoreSize } || search.Budget.IsExhausted)
        {
            return gap;
        }

        var proposer = new Proposer<T>(core);
        proposer.Descend(search.Incumbent.Cutoff, precision: 1, maxSteps: 0, search.Budget);
        var price = proposer.Tangent().Lowest.Slopes.Select(T.Abs).Order().ElementAt(FirstCoreSize) / Tangent<T>.Scale;
        return T.Max(price, gap >> MostDoublings) + T.One;
    }
}
