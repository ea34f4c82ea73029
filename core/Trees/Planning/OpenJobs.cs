using System.Numerics;

namespace AwetCluster.Trees;

/// <summary>
/// The jobs whose side is still open. The others are folded into a constant and into what each open job costs on either
/// side. All those terms are nonnegative, so the recurrences and the trimming proof apply to it unchanged.
/// </summary>
internal sealed class OpenJobs
{
    private readonly bool?[] fixedEarly;

    /// <summary>Takes the orders of all jobs, and for each job its side or null if that is open.</summary>
    public OpenJobs(Problem problem, RatioOrders orders, bool?[] fixedEarly)
    {
        (Problem, this.fixedEarly) = (problem, fixedEarly);
        Orders = orders.Where(job => fixedEarly[job] is null);
        (EarlyCosts, TardyCosts) = (new BigInteger[problem.JobCount], new BigInteger[problem.JobCount]);
        FixedCost = Fold(orders.Early, problem.EarlinessWeights, side: true, EarlyCosts) + Fold(orders.Tardy, problem.TardinessWeights, side: false, TardyCosts);
    }

    public Problem Problem { get; }

    /// <summary>The open jobs only.</summary>
    public RatioOrders Orders { get; }

    /// <summary>The cost among the fixed jobs.</summary>
    public BigInteger FixedCost { get; }

    /// <summary>For each open job, the cost of its pairs with the fixed early jobs.</summary>
    public BigInteger[] EarlyCosts { get; }

    /// <summary>For each open job, its own cost when tardy and that of its pairs with the fixed tardy jobs.</summary>
    public BigInteger[] TardyCosts { get; }

    /// <summary>A new early set that holds the fixed early jobs.</summary>
    public bool[] FixedEarlySet() => Array.ConvertAll(fixedEarly, isEarly => isEarly == true);

    private BigInteger Fold(int[] order, BigInteger[] weights, bool side, BigInteger[] costs)
    {
        var times = Problem.ProcessingTimes;
        var loadAbove = order.Where(job => fixedEarly[job] == side).Aggregate(BigInteger.Zero, (load, job) => load + times[job]);
        BigInteger weightBelow = 0, fixedCost = 0;
        foreach (var job in order)
        {
            var ownDelay = side ? 0 : times[job];
            if (fixedEarly[job] is null)
            {
                costs[job] = (weights[job] * (loadAbove + ownDelay)) + (times[job] * weightBelow);
            }
            else if (fixedEarly[job] == side)
            {
                loadAbove -= times[job];
                weightBelow += weights[job];
                fixedCost += weights[job] * (loadAbove + ownDelay);
            }
        }

        return fixedCost;
    }
}
