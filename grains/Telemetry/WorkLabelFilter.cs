using Microsoft.Extensions.Logging;

namespace AwetCluster.Grains.Telemetry;

/// <summary>Gives the logs of a grain call its caller's batch and instance.</summary>
internal sealed class WorkLabelFilter(ILogger<WorkLabelFilter> logger) : IIncomingGrainCallFilter
{
    public async Task Invoke(IIncomingGrainCallContext context)
    {
        using var scope = WorkLabel.Current is { } label ? logger.BeginScope(label) : null;
        await context.Invoke();
    }
}
