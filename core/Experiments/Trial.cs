using System.Text.Json.Nodes;

namespace AwetCluster.Experiments;

/// <summary>One solve of an experiment, with the parameters that its result is to carry.</summary>
internal sealed record Trial(Instance Instance, SolveOptions Options, JsonObject Parameters);
