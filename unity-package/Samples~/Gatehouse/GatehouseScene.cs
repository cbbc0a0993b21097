using LibBehavior.Hosting;
using LibBehavior.Unity;
using UnityEngine;

namespace LibBehavior.Gatehouse
{
    /// <summary>Builds the sample's scene, and draws its few buttons.</summary>
    public sealed class GatehouseScene : MonoBehaviour
    {
        public BehaviorProject project;

        BehaviorWorld world;
        BehaviorDialogue dialogue;
        Transform visitor;
        Line line;
        Choice choice;
        byte[] save;

        void Awake()
        {
            world = gameObject.AddComponent<BehaviorWorld>();
            world.Project = project;

            visitor = GameObject.CreatePrimitive(PrimitiveType.Sphere).transform;
            visitor.position = new Vector3(0, 0, 6);

            GameObject guard = GameObject.CreatePrimitive(PrimitiveType.Capsule);
            var agent = guard.AddComponent<BehaviorAgent>();
            agent.Spawn("Guard", id: "gatekeeper");
            agent.Agent.Set("visitor_known", false);
            guard.AddComponent<Guard>().visitor = visitor;
            dialogue = guard.AddComponent<BehaviorDialogue>();
        }

        void OnEnable()
        {
            dialogue.Spoke.AddListener(said => line = said);
            dialogue.Asked.AddListener(asked => choice = asked);
        }

        void OnGUI()
        {
            if (GUILayout.Button("Come near")) visitor.position = new Vector3(0, 0, 1);
            if (GUILayout.Button("Go away")) visitor.position = new Vector3(0, 0, 6);
            if (GUILayout.Button("Save")) save = world.Save();
            if (GUILayout.Button("Load") && save?.Length > 0) world.Load(save);
            if (line != null && line.Run.IsRunning && GUILayout.Button(line.Text)) line.Finish();
            if (choice == null || !choice.Run.IsRunning) return;
            GUILayout.Label(choice.Prompt);
            for (int i = 0; i < choice.Options.Length; i++)
            {
                if (GUILayout.Button(choice.Options[i])) choice.Choose(i);
            }
        }
    }
}
