package workload

import "github.com/tacit/tacit/rdf"

func campus(name string) rdf.Term { return rdf.IRI("http://example.org/campus#" + name) }

// classes lists each class with its direct subclasses. A Tutor has two parents.
var classes = []struct {
	name     string
	children []string
}{
	{"Agent", []string{"Person", "Institution"}},
	{"Institution", []string{"University", "School", "Laboratory"}},
	{"Person", []string{"Staff", "Learner", "Writer"}},
	{"Staff", []string{"Teacher", "Technician"}},
	{"Teacher", []string{"Academic", "Tutor"}},
	{"Academic", []string{"Professor", "Reader", "Fellow"}},
	{"Learner", []string{"Undergraduate", "Postgraduate"}},
	{"Postgraduate", []string{"Doctorand", "Tutor"}},
	{"Activity", []string{"Module"}},
	{"Module", []string{"Lecture", "Seminar", "Practical"}},
	{"Work", []string{"Paper", "Monograph"}},
	{"Paper", []string{"JournalPaper", "WorkshopPaper"}},
}

// properties lists each property with its parent, domain and range, or "" for none.
var properties = []struct{ name, parent, from, to string }{
	{"linkedTo", "", "Agent", "Institution"},
	{"belongsTo", "linkedTo", "Person", ""},
	{"employedBy", "belongsTo", "Staff", ""},
	{"directs", "employedBy", "Academic", "School"},
	{"enrolledAt", "belongsTo", "Learner", "School"},
	{"graduatedFrom", "linkedTo", "Person", "University"},
	{"unitOf", "linkedTo", "Institution", ""},
	{"takesPartIn", "", "Person", "Activity"},
	{"teaches", "takesPartIn", "Teacher", "Module"},
	{"attends", "takesPartIn", "Learner", "Module"},
	{"supervisedBy", "", "Postgraduate", "Academic"},
	{"writtenBy", "", "Work", "Writer"},
	{"cites", "", "Work", "Work"},
	{"name", "", "", ""},
	{"mailbox", "", "Agent", ""},
	{"credits", "", "Module", ""},
}

func universitySchema() []rdf.Triple {
	var schema []rdf.Triple
	add := func(subject string, predicate rdf.Term, object string) {
		if object != "" {
			schema = append(schema, rdf.Triple{S: campus(subject), P: predicate, O: campus(object)})
		}
	}
	for _, class := range classes {
		for _, child := range class.children {
			add(child, rdf.SubClassOf, class.name)
		}
	}
	for _, property := range properties {
		add(property.name, rdf.SubPropertyOf, property.parent)
		add(property.name, rdf.Domain, property.from)
		add(property.name, rdf.Range, property.to)
	}
	return schema
}
