using System.Collections;
using LibBehavior.Unity;
using UnityEngine;

namespace LibBehavior.Gatehouse
{
    /// <summary>The guard's body: what guard.sb can sense and do.</summary>
    [RequireComponent(typeof(BehaviorAgent))]
    public sealed class Guard : MonoBehaviour
    {
        public Transform visitor;

        void OnEnable()
        {
            var agent = GetComponent<BehaviorAgent>();
            agent.Inputs["visitor_distance"] = () => Vector3.Distance(transform.position, visitor.position);
            agent.Actions["walk"] = HostAction.Coroutine(Walk);
            agent.Actions["look_around"] = HostAction.Coroutine(LookAround);
        }

        IEnumerator Walk(ActionRun run)
        {
            var goal = new Vector3(run["x"].AsFloat(), 0, 0);
            while (transform.position != goal)
            {
                transform.position =
                    Vector3.MoveTowards(transform.position, goal, run["speed"].AsFloat() * Time.deltaTime);
                yield return null;
            }
        }

        static IEnumerator LookAround(ActionRun run)
        {
            yield return new WaitForSeconds(run["seconds"].AsFloat());
        }
    }
}
