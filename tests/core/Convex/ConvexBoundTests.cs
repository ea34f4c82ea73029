using System.Numerics;
using AwetCluster.Convex;
using AwetCluster.Solving;

namespace AwetCluster.Tests.Convex;

public class ConvexBoundTests
{
    [Fact]
    public void Every_early_set_costs_at_least_the_bound_plus_its_disfavoured_gradients()
    {
        foreach (var instance in SmallInstances.Any(7).Seeded(400))
        {
            var problem = new Problem(instance);
            var bound = ConvexBound.Compute(problem, Budget.Unlimited());
            for (var set = 0; set < 1 << problem.JobCount; set++)
            {
                bool[] isEarly = [.. Enumerable.Range(0, problem.JobCount).Select(job => (set >> job & 1) == 1)];
                var promised = bound.Gradient.Where((slope, job) => slope > 0 == isEarly[job]).Aggregate(bound.Value, (sum, slope) => sum + BigInteger.Abs(slope));
                Assert.True(promised <= problem.CostOf(isEarly) * bound.Denominator, instance.Show());
            }
        }
    }

    [Fact]
    public void The_bound_is_close_to_the_rounded_schedule_on_many_jobs()
    {
        var random = new Random(1);
        var problem = new Problem(SmallInstances.Of([.. Enumerable.Range(0, 1000).Select(_ => ((BigInteger)random.Next(1, 21), (BigInteger)random.Next(1, 11), (BigInteger)random.Next(1, 16)))]));
        var bound = ConvexBound.Compute(problem, Budget.Unlimited());
        Assert.InRange(problem.CostOf(bound.RoundedEarlySet) - bound.LowerBound, 0, 100);
    }
}
