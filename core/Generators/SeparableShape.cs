namespace AwetCluster.Generators;

/// <summary>The separating tree of a generated instance.</summary>
internal enum SeparableShape
{
    /// <summary>Each block is cut at a random place, with a random sign.</summary>
    Random,

    /// <summary>Each block is halved, and signs alternate with depth: the lowest tree.</summary>
    Balanced,

    /// <summary>Each block loses one job, and signs alternate with depth: the highest tree.</summary>
    Chain,
}
