namespace AwetCluster.Tests;

/// <summary>The outside data sets, for tests that are skipped where those are absent.</summary>
internal static class SharedData
{
    public static string PathOf(string relativePath)
    {
        var path = Checkout.SharedPath(relativePath);
        Assert.SkipUnless(Path.Exists(path), $"../shared/{relativePath} is not beside the checkout.");
        return path;
    }
}
