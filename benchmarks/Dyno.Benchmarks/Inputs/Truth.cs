using System.Text.Json;

namespace Dyno.Benchmarks.Inputs;

/// <summary>What a made signal holds. A run that finds anything else fails its benchmark.</summary>
internal sealed record Truth(long Samples, int Cuts, double FcN, double ToleranceN)
{
    /// <summary>Checks a recording or an analysis, and its cuts, as Dyno gives them in JSON.</summary>
    public void Require(JsonElement recording, IEnumerable<JsonElement> cuts)
    {
        var samples = recording.GetProperty("samples").GetInt64();
        if (samples != Samples)
            throw new InvalidOperationException(Invariant($"Expected {Samples} samples, not {samples}."));
        RequireForces([.. cuts.Select(cut => cut.GetProperty("results").GetProperty("cutting_force_n").GetDouble())]);
    }

    public void RequireForces(double[] forcesN)
    {
        if (forcesN.Length != Cuts || !Array.TrueForAll(forcesN, force => Math.Abs(force - FcN) <= ToleranceN))
        {
            throw new InvalidOperationException(
                Invariant($"Expected {Cuts} cuts of {FcN} N, not: {string.Join(' ', forcesN)}")
            );
        }
    }
}
