using BinSketch.Model;
using BinSketch.Wire.Fields;
using BinSketch.Wire.Json;
using BinSketch.Wire.Requests;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.WebUtilities;

namespace BinSketch.Service.Http;

/// <summary>
/// A request's URL, checked against the fields in its route's metadata. Every handler takes one, even if it has no
/// parameters, so that an unknown one is refused.
/// </summary>
internal sealed class UrlParameters : UrlValues
{
    private readonly HttpContext _http;

    private UrlParameters(HttpContext http) => _http = http;

    public string Collection => GetOrDefault(UrlFields.Collection, CollectionDefinition.DefaultName);

    /// <summary>
    /// The decoded last segment of the path. It is read from the raw target, because routing decodes both a%2Fb and
    /// a%252Fb to the same value.
    /// </summary>
    public string LastSegment
    {
        get
        {
            var target = _http.Features.GetRequiredFeature<IHttpRequestFeature>().RawTarget.AsSpan();
            var queryStart = target.IndexOf('?');
            var path = (queryStart < 0 ? target : target[..queryStart]).TrimEnd('/');
            return PercentEncoding.Decode(path[(path.LastIndexOf('/') + 1)..], plusIsSpace: false);
        }
    }

    /// <summary>Called by ASP.NET Core before the handler.</summary>
    public static ValueTask<UrlParameters?> BindAsync(HttpContext http)
    {
        var known = http.GetEndpoint()!.Metadata.GetOrderedMetadata<Field>();
        var url = new UrlParameters(http);
        foreach (var pair in new QueryStringEnumerable(http.Request.QueryString.Value))
        {
            var field = Find(known, PercentEncoding.Decode(pair.EncodedName.Span, plusIsSpace: true));
            if (!field.Type.Repeats && url.Has(field))
            {
                throw FieldSet.Repeated(field.Name);
            }

            url.Add(field, PercentEncoding.Decode(pair.EncodedValue.Span, plusIsSpace: true));
        }

        return new(url);
    }

    private static Field Find(IReadOnlyList<Field> known, string name)
    {
        var parameters = known.Where(field => !field.InPath);
        return parameters.FirstOrDefault(field => field.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            ?? throw Suggestion.Unknown(
                "URL parameter",
                name,
                [.. parameters.Select(field => field.Name)],
                areOptions: true
            );
    }
}
