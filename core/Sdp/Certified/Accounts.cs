using Rationals;

namespace AwetCluster.Sdp;

/// <summary>The paper's split of the relaxation's objective into 𝒜, ℬ and 𝒰.</summary>
internal sealed record Accounts(Rational EarlyPairs, Rational TardyPairs, Rational TardySelf)
{
    public Rational Total { get; } = (EarlyPairs + TardyPairs + TardySelf).CanonicalForm;
}
