using AwetCluster.Contracts;
using Orleans.GrainDirectory;

namespace AwetCluster.Grains.Silos;

[Pinned, GrainDirectory(PinnedDirectory.Name), GrainType("silo")]
internal sealed class SiloGrain(LocalSilo silo) : Grain, ISiloGrain
{
    public Task<SiloLoad> GetLoadAsync() => Task.FromResult(silo.GetLoad());
}
