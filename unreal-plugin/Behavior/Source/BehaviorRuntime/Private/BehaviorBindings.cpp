#include "BehaviorBindings.h"

#include "BehaviorActionNode.h"
#include "BehaviorSubsystem.h"

namespace
{
UBehaviorBindings::FGetter WrapBlueprintGetter(const FBehaviorGetter& Getter)
{
	return [Getter](UBehaviorAgentComponent* Agent, const FBehaviorValue& Arguments)
	{ return Getter.IsBound() ? Getter.Execute(Agent, Arguments) : FBehaviorValue(); };
}
}

void UBehaviorBindings::BindAction(const FString& Name, FHandler Handler)
{
	Actions[BehaviorInterop::ToUtf8(Name)] = std::make_shared<FHandler>(MoveTemp(Handler));
}

void UBehaviorBindings::BindInput(const FString& Name, FGetter Getter)
{
	Inputs[BehaviorInterop::ToUtf8(Name)] = std::make_shared<FGetter>(MoveTemp(Getter));
	if (UBehaviorSubsystem* Subsystem = UBehaviorSubsystem::Get(this))
	{
		Subsystem->Route({bhv::NeedKind::Input, BehaviorInterop::ToUtf8(Name)});
	}
}

void UBehaviorBindings::BindFunction(const FString& Name, FGetter Getter)
{
	Functions[BehaviorInterop::ToUtf8(Name)] = std::make_shared<FGetter>(MoveTemp(Getter));
	if (UBehaviorSubsystem* Subsystem = UBehaviorSubsystem::Get(this))
	{
		Subsystem->Route({bhv::NeedKind::Function, BehaviorInterop::ToUtf8(Name)});
	}
}

void UBehaviorBindings::K2_BindAction(const FString& Name, FBehaviorActionHandler Handler)
{
	BindAction(Name,
	           [Handler](UBehaviorAction& Action)
	           {
		           if (!Handler.ExecuteIfBound(&Action))
		           {
			           Action.FinishWith(false, {"its handler's object is gone"});
		           }
	           });
}

void UBehaviorBindings::K2_BindInput(const FString& Name, FBehaviorGetter Getter)
{
	BindInput(Name, WrapBlueprintGetter(Getter));
}

void UBehaviorBindings::K2_BindFunction(const FString& Name, FBehaviorGetter Getter)
{
	BindFunction(Name, WrapBlueprintGetter(Getter));
}

void UBehaviorBindings::Clear()
{
	Actions.clear();
	Inputs.clear();
	Functions.clear();
	for (UBehaviorActionNode* Node : Nodes)
	{
		Node->SetReadyToDestroy();
	}
	Nodes.Empty();
}
