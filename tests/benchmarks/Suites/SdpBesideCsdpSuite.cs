namespace AwetCluster.Benchmarks.Suites;

/// <summary>One relaxation of 100 jobs beside CSDP, which needs minutes for it.</summary>
internal sealed class SdpBesideCsdpSuite : RelaxationSuite
{
    public override string Name => "sdp-csdp-100";

    protected override Task MeasureAsync() => CompareAsync((First(100), 6, true));
}
