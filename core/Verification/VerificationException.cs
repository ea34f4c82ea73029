namespace AwetCluster.Verification;

/// <summary>A schedule or a proof does not establish what it claims.</summary>
internal sealed class VerificationException(string message) : Exception(message);
