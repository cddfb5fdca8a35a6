namespace BinSketch.Wire.Answers;

/// <summary>An error, as RFC 9457 describes it.</summary>
/// <param name="Type">Always about:blank: the status and the code say what kind of error it is.</param>
/// <param name="Title">The name of the status.</param>
/// <param name="Status">The HTTP status.</param>
/// <param name="Detail">The cause and the fix. Its words may change between versions.</param>
/// <param name="Code">What happened, such as ambiguousFile. Later versions may add codes.</param>
/// <param name="Remedies">The options that the detail advises, in the order in which it names them.</param>
/// <param name="Template">The detail with {} for each remedy and other braces doubled, as in a notice.</param>
/// <param name="Line">The line of the file that it is about, from 1, if it is about one.</param>
internal sealed record Problem(
    string? Type,
    string? Title,
    int Status,
    string? Detail,
    string? Code,
    IReadOnlyList<Remedy>? Remedies,
    string? Template,
    long? Line
);
