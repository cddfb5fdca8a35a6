namespace BinSketch.Benchmarks.Harness;

/// <summary>What to run.</summary>
/// <param name="Quick">Small sizes and short runs, to show that everything works.</param>
/// <param name="Data">The folder of the real data sets, if they are at hand.</param>
/// <param name="Out">Where plots go.</param>
/// <param name="Sections">The sections to run; none means all.</param>
internal sealed record Settings(bool Quick, string? Data, string Out, IReadOnlyList<string> Sections)
{
    /// <summary>The folder of a Release build of the released tool, if one is at hand.</summary>
    public string? Released { get; init; }

    /// <summary>A Python that has the peers' libraries, if the system's does not.</summary>
    public string? Python { get; init; }

    public int Documents => Quick ? 10_000 : 1_000_000;

    public int Queries => Quick ? 20 : 300;

    public TimeSpan WarmUp { get; init; } = TimeSpan.FromSeconds(0.7);

    /// <summary>An argument that is not an option names a section.</summary>
    public static Settings Parse(ReadOnlySpan<string> arguments) =>
        arguments switch
        {
            [] => new(false, null, "artifacts", []),
            ["--quick", .. var rest] => Parse(rest) with { Quick = true, WarmUp = TimeSpan.FromSeconds(0.02) },
            ["--data", var folder, .. var rest] => Parse(rest) with { Data = folder },
            ["--out", var folder, .. var rest] => Parse(rest) with { Out = folder },
            ["--released", var folder, .. var rest] => Parse(rest) with { Released = folder },
            ["--python", var program, .. var rest] => Parse(rest) with { Python = program },
            [var section, .. var rest] => Parse(rest).WithFirstSection(section),
        };

    private Settings WithFirstSection(string section) => this with { Sections = [section, .. Sections] };
}
