using Eelrp.Contracts.Settings;
using Eelrp.Model;
using Eelrp.Model.Studies;

namespace Eelrp.Contracts;

/// <summary>Answers studies as well: in this process, or on a server.</summary>
internal interface IStudySolver : ISolver
{
    /// <param name="options">The time limit is for the whole study.</param>
    /// <param name="stop">Ends the study early, with what it has found. It does not throw.</param>
    Task<Study> StudyAsync(
        Variants variants,
        SolveOptions options,
        Action<Progress>? report = null,
        CancellationToken stop = default
    );
}
