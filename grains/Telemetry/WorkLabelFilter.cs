using System.Diagnostics;
using Microsoft.Extensions.Logging;

namespace AwetCluster.Grains.Telemetry;

/// <summary>Gives the logs of a grain call its caller's batch and instance, and its span this silo's address.</summary>
internal sealed class WorkLabelFilter(ILogger<WorkLabelFilter> logger, ILocalSiloDetails silo) : IIncomingGrainCallFilter
{
    private readonly string address = silo.SiloAddress.Endpoint.ToString();

    public async Task Invoke(IIncomingGrainCallContext context)
    {
        if (Activity.Current is { IsAllDataRequested: true } span)
        {
            span.SetTag(TelemetryNames.Attributes.Silo, address);
        }

        using var scope = WorkLabel.Current is { } label ? logger.BeginScope(label) : null;
        await context.Invoke();
    }
}
