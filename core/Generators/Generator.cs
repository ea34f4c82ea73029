using System.Collections.Immutable;
using AwetCluster.Reductions;

namespace AwetCluster.Generators;

/// <summary>A family with its settings: given a size and a seed, it always makes the same instance. Immutable.</summary>
internal sealed class Generator
{
    private const int MaxJobs = 10_000_000;

    private readonly ImmutableDictionary<Setting, object?> values;

    public Generator(Family family)
        : this(family, DefaultsOf(family).ToImmutableDictionary(entry => entry.Setting, entry => entry.Value))
    {
    }

    private Generator(Family family, ImmutableDictionary<Setting, object?> values) => (Family, this.values) = (family, values);

    public Family Family { get; }

    public string FamilyName => Setting.TextOf(Family);

    /// <summary>The settings that differ from the family's defaults, as users write them.</summary>
    public IEnumerable<(string Name, string Text)> Adjustments => DefaultsOf(Family)
        .Where(entry => !Equals(entry.Value, values[entry.Setting]))
        .Select(entry => (entry.Setting.Name, Setting.TextOf(values[entry.Setting]!)));

    /// <summary>The family and its adjustments, such as <c>separable shape=chain</c>.</summary>
    public string Label => FamilyName + AdjustmentsAfter(' ');

    /// <summary>Whether the instances come from a reduction, and so bring their own due date and threshold.</summary>
    public bool IsReduction => Family is Family.Partition or Family.Rxc3;

    /// <summary>The setting's value, or null if the family has no such setting or derives it from the size.</summary>
    public string? TextOf(Setting setting) => values.GetValueOrDefault(setting) is { } value ? Setting.TextOf(value) : null;

    public bool Has(Setting setting) => values.ContainsKey(setting);

    public T Get<T>(Setting<T> setting) => (T)values[setting]!;

    /// <exception cref="FormatException">The family has no such setting, or the text is no value of it.</exception>
    public Generator With(Setting setting, string text) => Has(setting)
        ? new(Family, values.SetItem(setting, setting.Parse(text)))
        : throw new FormatException($"the family {FamilyName} has no such setting; it has {string.Join(", ", DefaultsOf(Family).Select(entry => entry.Setting.Name))}");

    /// <summary>Why this generator cannot make an instance of that size; null if it can.</summary>
    public string? ObjectionTo(long jobs)
    {
        var (least, most) = Family switch
        {
            Family.Partition => (PartitionReduction.JobCountFor(2), PartitionReduction.JobCountFor(PartitionReduction.MaxNumbers)),
            Family.Rxc3 => (ExactCoverReduction.JobCountFor(3), ExactCoverReduction.JobCountFor(ExactCoverSource.MaxSets)),
            _ => (1, MaxJobs),
        };
        return jobs < least || jobs > most ? $"the family {FamilyName} has from {least:N0} to {most:N0} jobs, not {jobs:N0}"
            : Has(Setting.Ratios) && Get(Setting.Ratios) is { } ratios && ratios.Count < jobs ? $"the ratios {ratios} are too few to give each of {jobs:N0} jobs its own"
            : null;
    }

    public string NameOf(int jobs, long seed) => $"{FamilyName}-n{jobs}-s{seed}{AdjustmentsAfter('-')}";

    /// <summary>The command that writes the same instance.</summary>
    public string CommandFor(int jobs, long seed) =>
        $"awet generate {FamilyName} --jobs {jobs} --seed {seed}" + string.Concat(Adjustments.Select(entry => $" --{entry.Name} {entry.Text}"));

    /// <summary>Makes an instance. A reduction has only some sizes, and takes the largest one up to <paramref name="jobs"/>.</summary>
    /// <exception cref="ArgumentException">See <see cref="ObjectionTo"/>.</exception>
    public Instance Generate(int jobs, long seed)
    {
        if (ObjectionTo(jobs) is { } objection)
        {
            throw new ArgumentException(objection, nameof(jobs));
        }

        var (random, name) = (SeededRandom.For(seed, jobs), NameOf(jobs, seed));
        return Family switch
        {
            Family.Partition => new PartitionReduction(RandomSources.Partition(random, (jobs - 1) / 2, Get(Setting.Numbers))).ToInstance(name),
            Family.Rxc3 => new ExactCoverReduction(RandomSources.ExactCover(random, (jobs - 1) / 24 * 3, Get(Setting.Planted))).ToInstance(name),
            Family.Agreeing or Family.Antithetical or Family.Separable => NumberedJobs.ToInstance(OrderedJobs.Draw(this, random, jobs), name),
            _ => NumberedJobs.ToInstance(IndependentJobs.Draw(this, random, jobs), name),
        };
    }

    private static (Setting Setting, object? Value)[] DefaultsOf(Family family) => family switch
    {
        Family.Orlib => [Times(1, 20), Earliness(1, 10), Tardiness(1, 15)],
        Family.Uniform => [Times(1, 100), Earliness(1, 100), Tardiness(1, 100)],
        Family.Correlated => [Times(1, 100), Earliness(10, 100), (Setting.Spread, 5L)],
        Family.Proportional => [Times(10, 100), (Setting.Spread, 5L)],
        Family.Symmetric => [Times(1, 100), Earliness(1, 100)],
        Family.Agreeing or Family.Antithetical => [Times(1, 20), (Setting.Ratios, null)],
        Family.Separable => [Times(1, 20), (Setting.Ratios, null), (Setting.Shape, SeparableShape.Random)],
        Family.Partition => [(Setting.Numbers, new IntegerRange(1, 100))],
        Family.Rxc3 => [(Setting.Planted, false)],
        _ => throw new ArgumentOutOfRangeException(nameof(family)),
    };

    private static (Setting, object?) Times(long min, long max) => (Setting.ProcessingTimes, new IntegerRange(min, max));

    private static (Setting, object?) Earliness(long min, long max) => (Setting.EarlinessWeights, new IntegerRange(min, max));

    private static (Setting, object?) Tardiness(long min, long max) => (Setting.TardinessWeights, new IntegerRange(min, max));

    private string AdjustmentsAfter(char separator) => string.Concat(Adjustments.Select(entry => $"{separator}{entry.Name}={entry.Text}"));
}
