"""Every planner's question, and all the values that they may ask for."""

from crossdock_gui.planners.readiness import doors, loads, network, schedule, storage

QUESTIONS = {
    question.planner.name: question
    for question in (
        network.QUESTION,
        loads.QUESTION,
        doors.QUESTION,
        storage.QUESTION,
        schedule.QUESTION,
    )
}
VALUES = {value.column.name: value for each in QUESTIONS.values() for value in each.values}
VALUE_NAMES = tuple(VALUES)
