using AwetCluster.Contracts;

namespace AwetCluster.Grains.Tests.Units;

public sealed class IndexSetTests
{
    [Fact]
    public void It_agrees_with_a_hash_set_and_survives_being_stored()
    {
        var (random, set, oracle) = (new Random(1), new IndexSet(), new HashSet<int>());
        for (var step = 0; step < 5000; step++)
        {
            var index = random.Next(20);
            if (random.Next(4) > 0)
            {
                Assert.Equal(oracle.Add(index), set.Add(index));
            }
            else
            {
                oracle.Remove(index);
                set.Remove(index);
            }

            set = new(set.ToBounds());
            Assert.Equal(oracle.Order(), Enumerable.Range(0, 22).Where(set.Contains));
            Assert.Equal(Enumerable.Range(0, 22).First(missing => !oracle.Contains(missing)), set.FirstMissing);
        }
    }

    [Fact]
    public void One_straggler_costs_two_numbers()
    {
        var set = new IndexSet();
        foreach (var index in Enumerable.Range(0, 100_000).Where(index => index != 7))
        {
            set.Add(index);
        }

        Assert.Equal([0, 7, 8, 100_000], set.ToBounds());
    }
}
