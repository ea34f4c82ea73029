using System.Text.Json.Nodes;

namespace AwetCluster.Client.Common;

/// <summary>An instance to solve, with the parameters that its result is to carry: its file, and its due fraction if it has one.</summary>
internal sealed record InputInstance(Instance Instance, JsonObject Parameters);
