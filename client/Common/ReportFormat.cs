namespace AwetCluster.Client.Common;

/// <summary>The forms of what a command tells about batches, silos or instances.</summary>
internal enum ReportFormat
{
    Text,
    Json,
}
