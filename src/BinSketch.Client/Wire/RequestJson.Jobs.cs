namespace BinSketch.Client.Wire;

internal static partial class RequestJson
{
    public static HttpContent Of(DuplicatesRequest request) =>
        Body(json =>
        {
            ArgumentNullException.ThrowIfNull(request);
            json.WriteStartObject();
            json.WriteCriteria(request.Measure, request.Mode, request.Threshold, request.Filter);
            json.WriteString("linkage", Name(request.Linkage));
            json.WriteEndObject();
        });

    public static HttpContent Of(PairsRequest request) =>
        Body(json =>
        {
            ArgumentNullException.ThrowIfNull(request);
            json.WriteStartObject();
            json.WriteCriteria(request.Measure, request.Mode, request.Threshold, request.Filter);
            json.WriteEndObject();
        });

    public static HttpContent Of(ClustersRequest request) =>
        Body(json =>
        {
            ArgumentNullException.ThrowIfNull(request);
            json.WriteStartObject();
            json.WriteString("algorithm", Name(request.Algorithm));
            json.WriteNumber("k", request.K);
            json.WriteNumber("seed", request.Seed);
            json.WriteIfGiven("sketchBits", request.SketchBits);
            json.WriteEndObject();
        });
}
