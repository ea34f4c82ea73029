namespace AwetCluster.Grains.Tests;

public sealed class StoreFailureTests(TestSilos silos) : IClassFixture<TestSilos>
{
    [Theory]
    [InlineData("/log/", false)]
    [InlineData("/log/", true)]
    [InlineData("batch/", false)]
    [InlineData("batch/", true)]
    public async Task A_commit_that_fails_loses_and_doubles_nothing(string failingKey, bool takesEffect)
    {
        var (name, instances, pages, faults) = ($"{failingKey} {takesEffect}", Generate(400, jobs: 5), 0, 0);
        silos.Storage.FaultOfWrite = key =>
        {
            pages += key.Contains("/log/", StringComparison.Ordinal) ? 1 : 0;
            return pages < 2 || !key.Contains(failingKey, StringComparison.Ordinal) || faults++ > 0 ? Fault.None : takesEffect ? Fault.Unacknowledged : Fault.Refused;
        };
        var batch = await silos.Client.SubmitAsync(name, instances, cancellationToken: Token);

        await silos.Client.AssertResultsAsync(name, await SolveLocallyAsync(instances));
        Assert.NotEqual(0, faults);
        Assert.Equal(instances.Length, silos.SilosThatFinished("instance", batch).Length);
        await silos.Client.DeleteAsync(name, Token);
        Assert.Empty(silos.Storage.KeysOf(batch));
    }

    [Fact]
    public async Task A_store_that_fails_under_an_instance_holds_the_batch_up_and_makes_no_error_result()
    {
        var instances = Generate(1, jobs: 3000);
        silos.Storage.FaultOfWrite = key => key.Contains("/work/", StringComparison.Ordinal) ? Fault.Refused : Fault.None;
        await silos.Client.SubmitAsync("held", instances, cancellationToken: Token);
        await silos.Client.UntilAsync("held", status => status.Problem?.Contains("The test broke the store", StringComparison.Ordinal) == true);

        silos.Storage.FaultOfWrite = _ => Fault.None;
        await silos.Client.AssertResultsAsync("held", await SolveLocallyAsync(instances));
        Assert.Null((await silos.Client.GetStatusAsync("held", Token)).Problem);
    }
}
