using System.Text.RegularExpressions;

namespace BinSketch.Formats.Workbooks.Editing;

/// <summary>
/// Finds the references and names in a formula. It needs no grammar, so it leaves a function or an operator that it
/// does not know as it is.
/// </summary>
internal static partial class Formulas
{
    private const string Word = @"(?>[^\s'""!()\[\]{},;:+\-*/^&=<>%#@]+)";
    private const string QuotedWord = "'(?>(?:[^']|'')*)'";
    private const string Prefix = $@"(?:{QuotedWord}|(?:\[[^\[\]]*\])?{Word}(?::{Word})?)!";
    private const string Column = @"\$?[A-Za-z]{1,3}";
    private const string Row = @"\$?[0-9]{1,7}";
    private const string Cells =
        $@"(?<first>{Column}{Row})(?::\k<prefix>?(?<last>{Column}{Row}))?"
        + $"|(?<first>{Column}):(?<last>{Column})|(?<first>{Row}):(?<last>{Row})";

    /// <summary>The columns of a table, as in Orders[[#This Row],[Price]]. An apostrophe escapes a bracket.</summary>
    private const string TableColumns = @"\[(?>(?:'.|[^\[\]']|\[(?:'.|[^\[\]'])*\])*)\]";

    public static IEnumerable<Reference> ReferencesOf(string formula) =>
        Token().Matches(formula).Select(ReferenceOf).OfType<Reference>();

    /// <summary>The functions, defined names and tables, each with what follows a table's name in brackets.</summary>
    public static IEnumerable<(string Name, string TableColumns)> NamesOf(string formula) =>
        Token()
            .Matches(formula)
            .Where(token => token.Groups["name"].Success)
            .Select(token => (token.Groups["name"].Value, token.Groups["columns"].Value));

    /// <summary>Replaces each reference. One for which <paramref name="replace"/> gives null becomes #REF!.</summary>
    public static string Replace(string formula, Func<Reference, Reference?> replace) =>
        Token()
            .Replace(formula, token =>
            {
                if (ReferenceOf(token) is not { } reference)
                {
                    return token.Value;
                }

                var replaced = replace(reference);
                return replaced == reference ? token.Value : replaced?.ToString() ?? $"{reference.Prefix}#REF!";
            });

    /// <summary>The formula as it reads when it is copied to another cell.</summary>
    public static string MovedBy(string formula, int rows, int columns) =>
        Replace(formula, reference =>
            reference with
            {
                First = reference.First.MovedBy(rows, columns),
                Last = reference.Last?.MovedBy(rows, columns),
            }
        );

    /// <summary>Null for any other token, and for a name that only looks like a cell, such as ZZZ9.</summary>
    private static Reference? ReferenceOf(Match token)
    {
        if (!token.Groups["first"].Success)
        {
            return null;
        }

        var first = Corner.Parse(token.Groups["first"].ValueSpan);
        Corner? last = token.Groups["last"].Success ? Corner.Parse(token.Groups["last"].ValueSpan) : null;
        var isOnTheSheet = first != default && last != default(Corner);
        return isOnTheSheet ? new Reference(token.Groups["prefix"].Value, first, last) : null;
    }

    [GeneratedRegex(
        $@"""(?>(?:[^""]|"""")*)""|(?<prefix>{Prefix})?(?:{Cells})(?![\w.(\[!])"
            + $"|{Prefix}|(?<name>{Word})(?<columns>{TableColumns})?|{TableColumns}",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Token();
}
