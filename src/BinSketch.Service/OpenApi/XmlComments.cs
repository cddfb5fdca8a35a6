using System.Reflection;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using System.Xml.XPath;

namespace BinSketch.Service.OpenApi;

/// <summary>Loads the documentation comments that become descriptions in the OpenAPI document.</summary>
internal static partial class XmlComments
{
    /// <summary>
    /// Joins the lines of each comment, so that the way the source is wrapped does not show. A br element breaks a
    /// line.
    /// </summary>
    public static XPathDocument Load(Assembly assembly)
    {
        var comments = XDocument.Load(Path.Combine(AppContext.BaseDirectory, $"{assembly.GetName().Name}.xml"));
        foreach (var text in comments.DescendantNodes().OfType<XText>().ToList())
        {
            var joined = LineBreak().Replace(text.Value, " ");
            joined = IsLineEdge(text.PreviousNode) ? joined.TrimStart() : joined;
            text.Value = IsLineEdge(text.NextNode) ? joined.TrimEnd() : joined;
        }

        using var reader = comments.CreateReader();
        return new(reader);
    }

    private static bool IsLineEdge(XNode? neighbour) => neighbour is null or XElement { Name.LocalName: "br" };

    [GeneratedRegex(@"\s*\n\s*")]
    private static partial Regex LineBreak();
}
