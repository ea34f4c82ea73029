using System.Xml.Linq;

namespace AwetCluster.Cli.Tests.Plots;

public sealed class PlotFlagTests : IDisposable
{
    private readonly Scratch folder = new();

    public PlotFlagTests() => folder.Write("jobs.csv", "p,earliness,tardiness\n4,1,9\n3,5,9\n2,9,1\n");

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Solve_draws_each_result_in_a_file_of_its_own()
    {
        (await Awet.RunAsync(folder, "solve", "jobs.csv", "--due-fraction", "1,2", "--plot", "plan.svg")).Expect(0);
        Assert.Equal("svg", XElement.Parse(folder.Read("plan.svg")).Name.LocalName);
        Assert.NotEqual(folder.Read("plan.svg"), folder.Read("plan-2.svg"));
    }

    [Fact]
    public async Task Analyze_draws_a_png()
    {
        (await Awet.RunAsync(folder, "analyze", "jobs.csv", "--plot", "ratios.PNG")).Expect(0);
        Assert.Equal("PNG"u8.ToArray(), File.ReadAllBytes(folder.PathOf("ratios.PNG"))[1..4]);
    }

    [Theory]
    [InlineData("plan.pdf", "must end in .svg or .png")]
    [InlineData("absent/plan.svg", "its folder does not exist")]
    public async Task A_picture_that_cannot_be_saved_is_refused_before_solving(string path, string message)
    {
        var run = (await Awet.RunAsync(folder, "solve", "jobs.csv", "--plot", path)).Expect(2);
        Assert.Contains(message, run.Error);
        Assert.Empty(run.Output);
    }
}
