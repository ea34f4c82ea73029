namespace AwetCluster.Client.Common;

/// <summary>How many instance files a command takes.</summary>
internal enum FileArity
{
    /// <summary>The command declares its own arguments.</summary>
    None,

    /// <summary>One file.</summary>
    One,

    /// <summary>Any number of files and folders.</summary>
    Many,
}
